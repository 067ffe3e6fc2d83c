import { postgresql } from "@/lib/dialects/postgresql";
import type { RehearsalRequest } from "@/lib/engines/rehearsal";
import { matchByName } from "@/lib/schema/match";
import { findByPath, namedObjectsOf } from "@/lib/schema/match/renames";
import type { Design } from "@/lib/schema/model";
import type { Outcome } from "@/lib/schema/outcome";
import { sqlFile } from "../frameworks/sql-file";
import type { Migration } from "../migration";
import { planMigration } from "../plan";

export function valueOf<Value>(outcome: Outcome<Value>): Value {
  if (!outcome.ok) throw new Error(outcome.problems.map(({ message }) => message).join("\n"));
  return outcome.value;
}

export async function schemaSql(design: Design): Promise<string> {
  return (await postgresql.write(design)).sql;
}

/** The files of one direction, in the order that they run. */
export function filesOf(migration: Migration, direction: "up" | "down"): string[] {
  const files = migration.phases.map((phase) => sqlFile(migration, phase, direction, "test", "whole"));
  return direction === "up" ? files : files.reverse();
}

export async function readSql(text: string): Promise<Design> {
  return valueOf(await postgresql.read([{ path: "schema.sql", text }])).design;
}

export interface Edit {
  before: string;
  after: string;
  /** From old paths to new names. */
  renames?: Record<string, string>;
  /** From `table.column` to SQL. */
  using?: Record<string, string>;
}

/** Plans between two scripts, as the command line does. */
export async function planEdit(edit: Edit, online = false): Promise<RehearsalRequest> {
  const before = await readSql(edit.before);
  const renames = Object.entries(edit.renames ?? {}).map(([from, to]) => ({ from, to }));
  const after = valueOf(matchByName(before, await readSql(edit.after), renames));
  const idOf = (path: string) => findByPath(namedObjectsOf(after), path)[0]!.id;
  const using = Object.fromEntries(Object.entries(edit.using ?? {}).map(([path, sql]) => [idOf(path), sql]));
  return { before, after, migration: valueOf(await planMigration(before, after, { using, online })) };
}
