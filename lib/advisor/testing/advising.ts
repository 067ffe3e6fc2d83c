import { findDialect } from "@/lib/dialects/registry";
import type { DialectId } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import { describeProblem, type Outcome } from "@/lib/schema/outcome";
import { readWorkload } from "../workload/read-workload";
import type { Workload } from "../workload/workload";

export const NOW = Date.UTC(2025, 5, 1);

export function valueOf<Value>(outcome: Outcome<Value>): Value {
  if (!outcome.ok) throw new Error(outcome.problems.map(describeProblem).join("\n"));
  return outcome.value;
}

export async function designOf(text: string, dialect: DialectId = "postgresql"): Promise<Design> {
  return valueOf(await findDialect(dialect)!.read([{ path: "schema.sql", text }])).design;
}

export function workloadOf(text: string, dialect: DialectId = "postgresql", path = "queries.sql"): Workload {
  return valueOf(readWorkload({ path, bytes: new TextEncoder().encode(text) }, dialect));
}
