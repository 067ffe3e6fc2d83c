import { dumpCommand } from "@/lib/dialects/postgresql/migrate/backup";
import { FIND_LONG_TRANSACTIONS } from "@/lib/dialects/postgresql/migrate/probes";
import { type Name, spoken } from "@/lib/dialects/postgresql/read/nodes";
import { hazard, type HazardCode } from "../hazard-list";
import type { Hazard } from "../migration";
import { type KnownSchema, type KnownTable, sqlName, tableNamed } from "./known-schema";
import type { Statement } from "./statements";

export interface Transaction {
  /** Where its BEGIN stands. Absent when the migration tool has opened it. */
  start?: number;
  /** The tables in use whose writes it blocks until it ends. */
  locked: Set<KnownTable>;
  newEnumValues: Set<string>;
  hasLockTimeout?: boolean;
}

/** What the checks share while they go through one file. */
export interface Auditing {
  known: KnownSchema;
  statement: Statement;
  next?: Statement;
  transaction?: Transaction;
  hasLockTimeout: boolean;
  found: { offset: number; hazard: Hazard }[];
}

/** A table as a statement names it. */
export interface Target {
  table: KnownTable;
  name: Name;
  sql: string;
  said: string;
}

export function targetOf({ known }: Auditing, name: Name): Target {
  return { table: tableNamed(known, name), name, sql: sqlName(name), said: spoken(name) };
}

export function report({ found, statement }: Auditing, code: HazardCode, subject: string, probe?: string): void {
  found.push({ offset: statement.start, hazard: hazard(code, subject, probe) });
}

export function reportLoss(
  { found, statement }: Auditing,
  code: HazardCode,
  subject: string,
  target: Target,
  probe: string,
): void {
  const loss = hazard(code, subject, probe);
  found.push({
    offset: statement.start,
    hazard: { ...loss, safeForm: `${loss.safeForm} To save it: ${dumpCommand([target.sql])}` },
  });
}

/** Notes that the statement blocks writes to a table in use. A missing time-out is told once. */
export function lock(auditing: Auditing, { table, said }: Pick<Target, "table" | "said">): void {
  const { transaction, found } = auditing;
  if (table.isNew) return;
  transaction?.locked.add(table);
  if (transaction?.hasLockTimeout ?? auditing.hasLockTimeout) return;
  if (found.every((item) => item.hazard.code !== "no-lock-timeout"))
    report(auditing, "no-lock-timeout", said, FIND_LONG_TRANSACTIONS);
}
