/** prisma/schema.prisma is written for SQLite. PostgreSQL's differs only in this word. */
export function schemaFor(provider, schema) {
  return schema.replace('provider = "sqlite"', `provider = "${provider}"`);
}
