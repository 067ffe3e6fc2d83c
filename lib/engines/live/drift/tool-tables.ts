/** Where migration tools keep their own records. */
const TABLES = new Set(
  `_prisma_migrations flyway_schema_history knex_migrations knex_migrations_lock alembic_version schema_migrations
  ar_internal_metadata django_migrations sequelizemeta __drizzle_migrations pgmigrations kysely_migration
  kysely_migration_lock databasechangelog databasechangeloglock goose_db_version _sqlx_migrations
  __diesel_schema_migrations __efmigrationshistory __efmigrationslock doctrine_migration_versions typeorm_metadata
  room_master_table mikro_orm_migrations atlas_schema_revisions gorp_migrations schemawright_migrations`.split(/\s+/),
);
const NAMESPACES = new Set(["drizzle", "supabase_migrations", "atlas_schema_revisions", "sqitch", "graphile_migrate"]);
/** An application may well have a table of this name, so Laravel's and TypeORM's are known by their columns. */
const MIGRATIONS_COLUMNS = ["id migration batch", "id timestamp name"];

export function isToolTable({ name, columns }: { name: string; columns: readonly { name: string }[] }): boolean {
  if (name !== "migrations") return TABLES.has(name.toLowerCase());
  return MIGRATIONS_COLUMNS.includes(columns.map((column) => column.name).join(" "));
}

export function isToolNamespace({ name }: { name: string }): boolean {
  return NAMESPACES.has(name);
}
