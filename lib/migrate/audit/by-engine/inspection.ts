import { isMysql } from "@/lib/dialects/ddl/engine";
import { type Catalog, keyOf } from "@/lib/dialects/ddl/replay/catalog";
import type { TableDraft } from "@/lib/dialects/ddl/replay/table-draft";
import type { Name } from "@/lib/dialects/ddl/text/cursor";
import type { Token } from "@/lib/dialects/ddl/text/token";
import type { MigrationRenderer } from "@/lib/dialects/migration";
import { emptyDesign, emptyTable } from "@/lib/schema/create";
import { lookupOf } from "@/lib/schema/lookup";
import { inEngineWords } from "../../engine-hazards";
import { hazard, type HazardCode } from "../../hazard-list";
import type { Hazard } from "../../migration";

export const NO_DESIGN = lookupOf(emptyDesign(""));

/** A table whose rows were copied into a new one, as the first half of a rebuild. */
export interface Copy {
  into: Target;
  /** In lower case, the names that the copying query reads. Absent when it reads every column. */
  reads?: Set<string>;
}

/** What the checks share while they go through one file. */
export interface Inspection {
  /** As much as the schema and the statements before this one have told. Any other table may exist, with rows. */
  catalog: Catalog;
  renderer: MigrationRenderer;
  tokens: Token[];
  /** By their keys: the tables that this file has made, and that hold no rows from before it. */
  newTables: Set<string>;
  copies: Map<string, Copy>;
  /** In lower case, the names of the indexes that went with a rebuilt table. Making one again is no hazard. */
  remade: Set<string>;
  /** Where its `BEGIN` stands. Absent in a transaction that the migration tool has opened. */
  transaction?: { start?: number };
  hasLockTimeout: boolean;
  enforcesForeignKeys: boolean;
  /** The file runs SQLite's `foreign_key_check`. */
  checksForeignKeys: boolean;
  /** The checks that have to wait for the end of the file. */
  atEnd: (() => void)[];
  found: { offset: number; hazard: Hazard }[];
}

/** A table as a statement names it. */
export interface Target {
  key: string;
  said: string;
  sql: string;
  isNew: boolean;
  draft?: TableDraft;
}

export function targetOf({ catalog, newTables }: Inspection, name: Omit<Name, "start">): Target {
  const address = catalog.address(name);
  const parts = [name.qualifier ?? [], name.name].flat();
  const key = keyOf(address);
  const isNew = newTables.has(key) || catalog.passedOver.has(key) || name.name.startsWith("#");
  return {
    key,
    said: parts.join("."),
    sql: parts.map(catalog.engine.quoteName).join("."),
    isNew,
    draft: catalog.table(address),
  };
}

export function report(inspection: Inspection, code: HazardCode, subject: string, probe?: string): Hazard | undefined {
  const { catalog, tokens, found } = inspection;
  const [worded] = inEngineWords(catalog.engine.id, hazard(code, subject, probe), subject);
  if (worded) found.push({ offset: tokens[0]?.start ?? 0, hazard: worded });
  return worded;
}

export function reportLoss(
  inspection: Inspection,
  code: HazardCode,
  subject: string,
  target: Target,
  probe: string,
): void {
  const loss = report(inspection, code, subject, probe);
  const backup = inspection.renderer.backupCommand([emptyTable("", target.draft?.name ?? target.said)], NO_DESIGN);
  if (loss) loss.safeForm += ` To save it: ${backup}`;
}

/** Notes that the statement needs a lock on a table in use. A missing time-out is told once. */
export function lock(inspection: Inspection, { said, isNew }: Target): void {
  const { id } = inspection.catalog.engine;
  if (isNew || inspection.hasLockTimeout || !(isMysql(id) || id === "sqlserver")) return;
  report(inspection, "no-lock-timeout", said);
  inspection.hasLockTimeout = true;
}
