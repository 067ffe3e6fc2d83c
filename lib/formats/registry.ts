import { apsorcFormat, strictApsorcFormat } from "./apsorc";
import { dbmlFormat } from "./dbml";
import { designFormat } from "./design";
import { djangoFormat } from "./django";
import { drizzleFormat } from "./drizzle";
import type { Format } from "./format";
import { mermaidFormat } from "./mermaid";
import { prismaFormat } from "./prisma";
import { railsFormat } from "./rails";
import { prismaSeedFormat, seedFormat } from "./seed";
import { sqlFormat } from "./sql";

/** Content is tried against the readers in this order. */
export const formats: readonly Format[] = [
  designFormat,
  prismaFormat,
  apsorcFormat,
  strictApsorcFormat,
  railsFormat,
  drizzleFormat,
  dbmlFormat,
  sqlFormat,
  mermaidFormat,
  djangoFormat,
  seedFormat,
  prismaSeedFormat,
];

export function findFormat(id: string): Format | undefined {
  return formats.find((format) => format.id === id);
}
