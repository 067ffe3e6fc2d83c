import { apsorcFormat, strictApsorcFormat } from "./apsorc";
import { designFormat } from "./design";
import type { Format } from "./format";
import { mermaidFormat } from "./mermaid";
import { prismaFormat } from "./prisma";

/** Content is tried against the readers in this order. */
export const formats: readonly Format[] = [designFormat, prismaFormat, apsorcFormat, strictApsorcFormat, mermaidFormat];

export function findFormat(id: string): Format | undefined {
  return formats.find((format) => format.id === id);
}
