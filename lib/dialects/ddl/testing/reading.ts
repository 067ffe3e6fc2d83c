import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import type { Design } from "@/lib/schema/model";
import { designSchema } from "@/lib/schema/model/design";
import type { Reading } from "@/lib/schema/outcome";
import type { Dialect } from "../../dialect";

/** Reads a script that is within the limits, and checks the design against the model. */
export async function read(dialect: Dialect, text: string): Promise<Reading> {
  const outcome = await dialect.read([{ path: "schema.sql", text }]);
  if (!outcome.ok) throw new Error(outcome.problems[0]?.message);
  designSchema.parse(outcome.value.design);
  return outcome.value;
}

export async function readClean(dialect: Dialect, text: string): Promise<Design> {
  const { design, notices } = await read(dialect, text);
  const error = notices.find(({ level }) => level === "error");
  if (error) throw new Error(`${error.line}: ${error.message}`);
  return design;
}

export function fixturesOf(dialect: "mysql" | "sqlite" | "sqlserver"): [name: string, sql: string][] {
  const folder = path.join(import.meta.dirname, "../..", dialect, "fixtures");
  return readdirSync(folder).map((name) => [name, readFileSync(path.join(folder, name), "utf8")]);
}

/** The design with each id replaced by its number, so that two that differ only in ids are equal. */
export function withoutIds(design: Design): unknown {
  const { tables, relations, enums, domains, sequences, namespaces, sources } = design;
  const objects = [
    ...tables.flatMap((table) => [
      table,
      ...table.columns,
      table.primaryKey,
      ...table.uniques,
      ...table.checks,
      ...table.indexes,
    ]),
    ...enums.flatMap((item) => [item, ...item.values]),
    ...[relations, domains, sequences, namespaces, sources].flat(),
  ];
  const numbers = new Map(objects.map((object, at) => [object?.id, at]));
  const content = { tables, relations, enums, domains, sequences, namespaces, sources };
  return JSON.parse(
    JSON.stringify(content, (_key, value) => (typeof value === "string" ? (numbers.get(value) ?? value) : value)),
  );
}
