import { apsorcFormat, strictApsorcFormat } from "./apsorc";
import { classValidatorFormat } from "./class-validator";
import { dbmlFormat } from "./dbml";
import { designFormat } from "./design";
import { dieselFormat } from "./diesel";
import { djangoFormat } from "./django";
import { drizzleFormat } from "./drizzle";
import { efcoreFormat } from "./efcore";
import { exposedFormat } from "./exposed";
import type { Format } from "./format";
import { gormFormat } from "./gorm";
import { kyselyFormat } from "./kysely";
import { mermaidFormat } from "./mermaid";
import { mongodbFormat, mongooseFormat } from "./mongodb";
import { prismaFormat } from "./prisma";
import { railsFormat } from "./rails";
import { redisFormat } from "./redis";
import { roomFormat } from "./room";
import { elasticsearchFormat, typesenseFormat } from "./search";
import { prismaSeedFormat, seedFormat } from "./seed";
import { sequelizeFormat } from "./sequelize";
import { slickFormat } from "./slick";
import { sqlFormat } from "./sql";
import { sqlalchemyFormat } from "./sqlalchemy";
import { swiftdataFormat } from "./swiftdata";
import { typeormFormat } from "./typeorm";
import { zodFormat } from "./zod";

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
  typeormFormat,
  sequelizeFormat,
  kyselyFormat,
  zodFormat,
  classValidatorFormat,
  sqlalchemyFormat,
  djangoFormat,
  gormFormat,
  dieselFormat,
  efcoreFormat,
  roomFormat,
  swiftdataFormat,
  exposedFormat,
  slickFormat,
  mongodbFormat,
  mongooseFormat,
  redisFormat,
  elasticsearchFormat,
  typesenseFormat,
  seedFormat,
  prismaSeedFormat,
];

export function findFormat(id: string): Format | undefined {
  return formats.find((format) => format.id === id);
}
