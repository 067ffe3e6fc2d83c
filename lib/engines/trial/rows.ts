import type { Dialect } from "@/lib/dialects/dialect";
import { insertStatement } from "@/lib/formats/seed/insert";
import { generateRows } from "@/lib/formats/seed/rows";
import { type MigrationStep, stepsOf } from "@/lib/migrate/migration";
import { lookupOf } from "@/lib/schema/lookup";
import type { Column, Design, Table } from "@/lib/schema/model";
import type { RehearsalRequest, RehearsedRows } from "../rehearsal";
import { isComplaint, type TrialDatabase } from "./database";
import { allSteps, ROWS_PER_TABLE, sampleDesign, steadyColumns, tableOfStep } from "./sample";

/** A wider type may add zeros after the point. */
const withoutIdleZeros = (value: string | null): string | null => value?.replace(/\.0+$|(\.\d*[1-9])0+$/, "$1") ?? null;

/** The generated rows of one rehearsal. */
export class TrialRows {
  readonly report: RehearsedRows = { tables: 0, rows: 0, empty: [], tripped: [] };
  private readonly filled = new Set<Table>();
  /** For each table that has rows and stays, the values that must not change. */
  private readonly kept = new Map<Table, string | undefined>();
  private readonly isSteady: (column: Column) => boolean;

  constructor(
    private readonly database: TrialDatabase,
    private readonly dialect: Dialect,
    private readonly request: RehearsalRequest,
  ) {
    this.isSteady = steadyColumns(request);
  }

  /** Call it on the old schema. */
  async insert(): Promise<void> {
    const { database, request, report } = this;
    const updates = allSteps(request.migration).filter(({ statements }) =>
      statements.some((sql) => /^UPDATE/.test(sql)),
    );
    const updated = new Set(updates.map((step) => tableOfStep(request, step)?.id));
    const reacting = new Set(request.before.sources.map(({ kind, onId }) => (kind === "trigger" ? onId : undefined)));
    const sample = sampleDesign(request);
    const { tables, empty } = generateRows(sample, ROWS_PER_TABLE);
    for (const { table, reason } of empty) report.empty.push({ table: table.name, reason });
    for (const seeded of tables) {
      const table = lookupOf(request.before).table(seeded.table.id) ?? seeded.table;
      if (updated.has(table.id) && reacting.has(table.id)) {
        report.empty.push({
          table: table.name,
          reason: "its triggers may change any row when the migration fills a column",
        });
        continue;
      }
      const answer = await database.run(insertStatement(lookupOf(sample), seeded));
      if (isComplaint(answer)) {
        report.empty.push({ table: table.name, reason: `the engine refused its rows: ${answer.message}` });
        continue;
      }
      this.filled.add(table);
      report.tables++;
      report.rows += seeded.rows.length;
    }
    for (const table of this.filled)
      if (lookupOf(request.after).table(table.id)) this.kept.set(table, await this.valuesOf(table, request.before));
  }

  private async valuesOf(table: Table, design: Design): Promise<string | undefined> {
    const [now, quote] = [lookupOf(design), this.dialect.quoteName];
    const names = table.columns
      .filter(this.isSteady)
      .map(({ id }, at) => `${quote(now.column(id)?.name ?? "")} AS c${at}`);
    const rows = await this.database.select(
      `SELECT ${["1", ...names].join(", ")} FROM ${quote((now.table(table.id) ?? table).name)}`,
    );
    return rows
      ?.map((row) => JSON.stringify(row.map(withoutIdleZeros)))
      .sort()
      .join();
  }

  /** A sentence for each table whose rows are not as they were. `design` is the schema that the engine has now. */
  async differences(design: Design): Promise<string[]> {
    const sentences: string[] = [];
    for (const [table, values] of this.kept)
      if ((await this.valuesOf(table, design)) !== values) sentences.push(`Rows of ${table.name} are lost or changed.`);
    return sentences;
  }

  /**
   * Made-up rows may well run into a hazard that the migration reports, which says nothing against it. Their table is
   * then emptied, with those that point at it. Tells whether it was, so that the step is worth another try.
   */
  async giveWay(step: MigrationStep | undefined, isUp: boolean, message: string): Promise<boolean> {
    const { request, filled } = this;
    const [before, after] = [lookupOf(request.before), lookupOf(request.after)];
    // What an up warns of may well show in its down, but not the other way round.
    const warned = (isUp ? stepsOf(request.migration, "up") : allSteps(request.migration))
      .filter(({ hazards }) => hazards.some(({ risksRows, code }) => risksRows || (!isUp && code !== "rewrite-table")))
      .flatMap((other) => tableOfStep(request, other) ?? []);
    const own = step && tableOfStep(request, step);
    const culprits = new Set(warned.filter((table) => table === (own ?? table) && filled.has(table)));
    if (culprits.size === 0) return false;
    // The migration is under way, so a table may have either of its names, and another may have had it.
    const namesOf = (table: Table): string[] => [table.name, after.table(table.id)?.name ?? table.name];
    for (const table of culprits) {
      const children = new Set(before.relationsTo(table.id).map(({ tableId }) => tableId));
      for (const other of filled)
        if (children.has(other.id) || namesOf(other).some((name) => namesOf(table).includes(name))) culprits.add(other);
    }
    for (const name of new Set([...culprits].flatMap(namesOf)))
      await this.database.runUnchecked(`DELETE FROM ${this.dialect.quoteName(name)}`);
    for (const table of culprits) {
      filled.delete(table);
      this.kept.delete(table);
    }
    const emptied = [...culprits].map(({ name }) => name);
    this.report.tripped.push({ summary: step?.summary ?? "Commit.", message, emptied });
    return true;
  }
}
