import { postgresql } from "@/lib/dialects/postgresql";
import type { Design } from "@/lib/schema/model";
import type { Outcome } from "@/lib/schema/outcome";
import { sqlFile } from "../frameworks/sql-file";
import type { Migration } from "../migration";

export function valueOf<Value>(outcome: Outcome<Value>): Value {
  if (!outcome.ok) throw new Error(outcome.problems.map(({ message }) => message).join("\n"));
  return outcome.value;
}

export async function schemaSql(design: Design): Promise<string> {
  return (await postgresql.write(design)).sql;
}

/** The files of one direction, in the order that they run. */
export function filesOf(migration: Migration, direction: "up" | "down"): string[] {
  const files = migration.phases.map((phase) => sqlFile(migration, phase, direction, "test"));
  return direction === "up" ? files : files.reverse();
}
