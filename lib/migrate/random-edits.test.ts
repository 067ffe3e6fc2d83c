import { expect, it } from "vitest";
import { quoteName } from "@/lib/dialects/postgresql/quoting";
import { testDatabase } from "@/lib/dialects/postgresql/testing/database";
import { nameOf, sqlOf } from "@/lib/dialects/postgresql/write/spelling";
import { lookupOf } from "@/lib/schema/lookup";
import type { Column, Design, Table } from "@/lib/schema/model";
import { planMigration } from "./plan";
import { filesOf, schemaSql, valueOf } from "./testing/plans";
import { randomDesign } from "./testing/random-design";

const database = testDatabase();
const SEEDS = Array.from({ length: Number(process.env.MIGRATION_SEEDS ?? 30) }, (_unused, seed) => seed);

function sample(design: Design, { type, array }: Column): string {
  if (type.kind !== "enum") return "1";
  const value = sqlOf(lookupOf(design), [
    { kind: "enumValue", id: "value 0" },
    "::",
    { kind: "type", id: type.enumId },
  ]);
  return array ? `ARRAY[${value}]` : value;
}

const storedColumns = ({ columns }: Table) => columns.filter(({ id, generated }) => !generated && !id.endsWith("link"));

function insertRow(design: Design, table: Table): string {
  const names = storedColumns(table).map(({ name }) => quoteName(name));
  const values = storedColumns(table).map((column) => sample(design, column));
  return `INSERT INTO ${nameOf(lookupOf(design), table)} (${names}) OVERRIDING SYSTEM VALUE VALUES (${values});`;
}

/** Every column that both designs have must still hold its sample. */
async function expectRowsKept(design: Design, other: Design): Promise<void> {
  for (const table of design.tables.filter(({ id }) => lookupOf(other).table(id))) {
    const tests = storedColumns(table)
      .filter(({ id }) => lookupOf(other).column(id))
      .map((column) => `${quoteName(column.name)}::text = ${sample(design, column)}::text`);
    const rows = await database.rows(`SELECT ${tests.join(" AND ")} AS kept FROM ${nameOf(lookupOf(design), table)}`);
    expect(rows).toEqual([{ kept: true }]);
  }
}

/** A new object is matched by name with one that goes. These edits mean them to be different things. */
function reusesAName(before: Design, after: Design): boolean {
  const takesOver = (gone: { id: string; name: string }[], come: { id: string; name: string }[]) =>
    gone.some(
      (old) =>
        !come.some(({ id }) => id === old.id) &&
        come.some((fresh) => fresh.name === old.name && !gone.some(({ id }) => id === fresh.id)),
    );
  return (
    takesOver(before.tables, after.tables) ||
    before.tables.some((table) => takesOver(table.columns, lookupOf(after).table(table.id)?.columns ?? []))
  );
}

const RUNS = SEEDS.flatMap((seed) => [
  { seed, way: "plainly" },
  { seed, way: "online" },
]);

it.each(RUNS)("takes random schema $seed up, down and up again with its rows, $way", async ({ seed, way }) => {
  const before = randomDesign(seed, 0);
  const after = [1, 2, 3, 4, 5, 6]
    .map((version) => randomDesign(seed, version))
    .find((edit) => !reusesAName(before, edit))!;
  const newColumns = after.tables
    .filter(({ id }) => lookupOf(before).table(id))
    .flatMap(storedColumns)
    .filter(({ id, nullable }) => !nullable && !lookupOf(before).column(id));
  const using = Object.fromEntries(newColumns.map((column) => [column.id, sample(after, column)]));
  const migration = valueOf(await planMigration(before, after, { using, online: way === "online" }));
  expect(migration.notices).toEqual([]);

  const target = await database.catalogOf(await schemaSql(after));
  const origin = await database.catalogOf(await schemaSql(before));
  await database.run(before.tables.map((table) => insertRow(before, table)).join("\n"));
  for (const file of filesOf(migration, "up")) await database.run(file);
  expect(await database.catalog()).toEqual(target);
  await expectRowsKept(after, before);

  // A column that comes back holds no sample, which the checks on it would refuse.
  const refilled = before.tables.filter((table) => storedColumns(table).some(({ id }) => !lookupOf(after).column(id)));
  const emptied = refilled.flatMap(({ id }) => lookupOf(after).table(id) ?? []);
  for (const table of emptied) await database.run(`DELETE FROM ${nameOf(lookupOf(after), table)}`);
  for (const file of filesOf(migration, "down")) await database.run(file);
  expect(await database.catalog()).toEqual(origin);
  await expectRowsKept({ ...before, tables: before.tables.filter((table) => !refilled.includes(table)) }, after);

  for (const file of filesOf(migration, "up")) await database.run(file);
  expect(await database.catalog()).toEqual(target);
});
