// Without -bail, sqlite3 goes on after an error, and would drop a table whose rows were never copied. So each risky
// statement leaves proof that it worked, and the last one rolls everything back unless every proof is there.
import { plainIndexColumns } from "@/lib/schema/keys";
import type { Lookup } from "@/lib/schema/lookup";
import type { Relation, Table } from "@/lib/schema/model";
import { bracketedLines, type Speller } from "../../ddl/write/speller";

const TABLE = "temp.migration_checks";
const CHECKS = ["all_rows_copied", "index_built", "foreign_keys_hold", "every_check_passed"] as const;

/** A foreign key to columns that are no key makes SQLite's check fail as a whole, whatever the rows. */
function canBeChecked(lookup: Lookup, { target }: Relation): boolean {
  if (target.kind === "external")
    return !lookup.design.tables.some(({ name }) => name.toLowerCase() === target.name.toLowerCase());
  const { primaryKey, uniques = [], indexes = [] } = lookup.table(target.tableId) ?? {};
  const keys = [
    ...[primaryKey ?? [], uniques].flat().map(({ columnIds }) => columnIds),
    ...indexes.filter(({ unique, where }) => unique && !where).map(plainIndexColumns),
  ];
  return keys.some(
    (ids) => ids?.length === target.columnIds.length && ids.every((id) => target.columnIds.includes(id)),
  );
}

export class Checks {
  private count = 0;

  constructor(private readonly speller: Speller) {}

  /** The statement that fails, with the check's name in its message, unless the condition holds. */
  require(check: (typeof CHECKS)[number], condition: string): string {
    this.count++;
    return `INSERT INTO ${TABLE} (${check}) SELECT ${condition}`;
  }

  foreignKeysOf(table: Table): string[] {
    const { lookup, engine } = this.speller;
    const relations = lookup.relationsFrom(table.id);
    if (relations.length === 0 || !relations.every((relation) => canBeChecked(lookup, relation))) return [];
    const orphans = `SELECT 1 FROM pragma_foreign_key_check(${engine.quoteText(table.name)})`;
    return [this.require("foreign_keys_hold", `NOT EXISTS (${orphans})`)];
  }

  opening(): string[] {
    const columns = CHECKS.map((check) => `${check} INTEGER CHECK (${check})`);
    return this.count > 0 ? [`CREATE TABLE ${TABLE} ${bracketedLines(columns)}`] : [];
  }

  verdict(): string[] {
    if (this.count === 0) return [];
    return [
      `INSERT OR ROLLBACK INTO ${TABLE} (every_check_passed) SELECT count(*) = ${this.count} FROM ${TABLE}`,
      `DROP TABLE ${TABLE}`,
    ];
  }
}
