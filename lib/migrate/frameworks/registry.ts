import type { Framework } from "./framework";
import { prismaFramework } from "./prisma";
import { sqlFramework } from "./sql";
import { alembicFramework } from "./tools/alembic";
import { dieselFramework } from "./tools/diesel";
import { djangoFramework } from "./tools/django";
import { doctrineFramework } from "./tools/doctrine";
import { drizzleFramework } from "./tools/drizzle";
import { efcoreFramework } from "./tools/efcore";
import { flywayFramework } from "./tools/flyway";
import { golangMigrateFramework } from "./tools/golang-migrate";
import { gooseFramework } from "./tools/goose";
import { knexFramework } from "./tools/knex";
import { kyselyFramework } from "./tools/kysely";
import { laravelFramework } from "./tools/laravel";
import { liquibaseFramework } from "./tools/liquibase";
import { nodePgMigrateFramework } from "./tools/node-pg-migrate";
import { railsFramework } from "./tools/rails";
import { roomFramework } from "./tools/room";
import { sequelizeFramework } from "./tools/sequelize";
import { sqlxFramework } from "./tools/sqlx";
import { typeormFramework } from "./tools/typeorm";

/** With all their code. A page takes their labels from `frameworkCatalog`. */
export const frameworks: readonly Framework[] = [
  sqlFramework,
  prismaFramework,
  knexFramework,
  typeormFramework,
  sequelizeFramework,
  drizzleFramework,
  nodePgMigrateFramework,
  kyselyFramework,
  alembicFramework,
  djangoFramework,
  railsFramework,
  laravelFramework,
  doctrineFramework,
  flywayFramework,
  liquibaseFramework,
  golangMigrateFramework,
  gooseFramework,
  sqlxFramework,
  dieselFramework,
  efcoreFramework,
  roomFramework,
];

export function findFramework(id: string): Framework | undefined {
  return frameworks.find((framework) => framework.id === id);
}
