import { describe, expect, it } from "vitest";
import { lookupOf } from "@/lib/schema/lookup";
import type { Column, Design } from "@/lib/schema/model";
import { designSchema } from "@/lib/schema/model/design";
import { postgresql } from ".";
import { testDatabase } from "./testing/database";
import { fixtureScripts, readScript } from "./testing/read";

const database = testDatabase();
const write = async (design: Design) => (await postgresql.write(design)).sql;

function withEverythingRenamed(design: Design): Design {
  const lookup = lookupOf(design);
  const renamed = <Item extends { id: string }>(item: Item, id = item.id) => ({ ...item, name: `It's "${id}"` });
  const origin = (column: Column): string =>
    column.inheritedFrom ? origin(lookup.column(column.inheritedFrom)!) : column.id;
  return {
    ...design,
    tables: design.tables.map((table) => ({
      ...renamed(table),
      columns: table.columns.map((column) => renamed(column, origin(column))),
    })),
    enums: design.enums.map((item) => ({ ...renamed(item), values: item.values.map((value) => renamed(value)) })),
    domains: design.domains.map((item) => renamed(item)),
    sequences: design.sequences.map((item) => renamed(item)),
  };
}

describe.each(["columns", "histories", "sources"].flatMap(fixtureScripts))("$title", ({ sql }) => {
  it("is read and written back as the same database", async () => {
    const { design, notices } = await readScript(sql);
    expect(notices.filter(({ level }) => level !== "info")).toEqual([]);
    expect(designSchema.parse(design)).toStrictEqual(design);

    const expected = await database.catalogOf(sql);
    expect(await database.catalogOf(await write(design))).toEqual(expected);
  });

  it("still builds, with the same views, once everything is renamed", async () => {
    const { design } = await readScript(sql);
    const viewColumns = async (version: Design) => {
      await database.catalogOf(await write(version));
      return database.rows(`SELECT relname, attname FROM pg_class c JOIN pg_attribute ON attrelid = c.oid
        WHERE c.oid >= 16384 AND relkind IN ('v', 'm') AND attnum > 0 ORDER BY 1, attnum`);
    };
    expect(await viewColumns(withEverythingRenamed(design))).toEqual(await viewColumns(design));
  });
});

it("gives a view the definition that PostgreSQL gives it when a joined column is renamed", async () => {
  const sql = `CREATE TABLE a (n int, id int); CREATE TABLE b (id int, m int);
    CREATE VIEW v AS SELECT id, a.n, m FROM a JOIN b other USING (id) ORDER BY n;`;
  const { design } = await readScript(sql);
  const [a, b] = design.tables;
  const columns = a!.columns.map((column) => ({ ...column, name: `${column.name}2` }));
  expect(await database.catalogOf(await write({ ...design, tables: [{ ...a!, columns }, b!] }))).toEqual(
    await database.catalogOf(sql, "ALTER TABLE a RENAME id TO id2; ALTER TABLE a RENAME n TO n2"),
  );
});
