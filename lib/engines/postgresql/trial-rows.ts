import { messages, type PGlite } from "@electric-sql/pglite";
import { quoteName } from "@/lib/dialects/postgresql/quoting";
import { baseType, typeSql } from "@/lib/dialects/postgresql/write/columns";
import { nameOf } from "@/lib/dialects/postgresql/write/spelling";
import { insertStatement } from "@/lib/formats/seed/insert";
import { generateRows } from "@/lib/formats/seed/rows";
import { type MigrationStep, stepsOf } from "@/lib/migrate/migration";
import { displayName, lookupOf } from "@/lib/schema/lookup";
import type { Column, Design, Id, Table } from "@/lib/schema/model";
import type { RehearsalRequest, RehearsedRows } from "../rehearsal";
import { allSteps, isFill, ROWS_PER_TABLE, sampleDesign, steadyColumns, tableOfStep } from "../trial/sample";

/** The generated rows of one rehearsal. */
export class TrialRows {
  readonly report: RehearsedRows = { tables: 0, rows: 0, empty: [], tripped: [] };
  /** The engine's ids, which outlast a rename. */
  private readonly oids = new Map<Id, number>();
  /** For each table that has rows, a digest of the values that must not change. */
  private readonly digests = new Map<Table, string>();
  private readonly isSteady: (column: Column) => boolean;

  constructor(
    private readonly engine: PGlite,
    private readonly request: RehearsalRequest,
  ) {
    this.isSteady = steadyColumns(request);
  }

  oidOf(table: Table): number | undefined {
    return this.oids.get(table.id);
  }

  private leaveEmpty(table: Table, reason: string): void {
    this.report.empty.push({ table: displayName(lookupOf(this.request.before), table), reason });
  }

  /** Call it on the old schema. */
  async insert(): Promise<void> {
    const { engine, request } = this;
    const before = lookupOf(request.before);
    const design = sampleDesign(request);
    for (const table of design.tables) {
      const { rows } = await engine.query<{ oid: number | null }>("SELECT to_regclass($1)::oid AS oid", [
        nameOf(before, table),
      ]);
      if (rows[0]?.oid) this.oids.set(table.id, rows[0].oid);
    }
    const updated = new Set(
      allSteps(request.migration)
        .filter(isFill)
        .map((step) => tableOfStep(request, step)?.id),
    );
    const reacting = new Set(
      request.before.sources.flatMap(({ kind, onId }) => (kind === "trigger" || kind === "rule" ? [onId] : [])),
    );
    const { tables, empty } = generateRows(design, ROWS_PER_TABLE);
    for (const { table, reason } of empty) this.leaveEmpty(table, reason);
    const filled: Table[] = [];
    for (const seeded of tables) {
      const table = before.table(seeded.table.id) ?? seeded.table;
      if (updated.has(table.id) && reacting.has(table.id)) {
        this.leaveEmpty(table, "its triggers may change any row when the migration fills a column");
        continue;
      }
      try {
        await engine.exec(insertStatement(before, seeded));
        filled.push(table);
        this.report.tables++;
        this.report.rows += seeded.rows.length;
      } catch (error) {
        if (!(error instanceof messages.DatabaseError)) throw error;
        this.leaveEmpty(table, `the engine refused its rows: ${error.message}`);
      }
    }
    const kept = filled.filter(({ id }) => lookupOf(request.after).table(id));
    for (const table of kept) this.digests.set(table, await this.digest(table, request.before));
  }

  /** A widened value is cast back, so that 1 and 1.00 are the same. */
  private async digest(table: Table, design: Design): Promise<string> {
    const [before, now] = [lookupOf(this.request.before), lookupOf(design)];
    const values = table.columns.filter(this.isSteady).map((column) => {
      const base = baseType(before, column);
      const isBuiltIn = base.type.kind !== "enum" && base.type.kind !== "other";
      return `${quoteName(now.column(column.id)?.name ?? "")}${isBuiltIn ? `::${typeSql(before, base)}` : ""}::text`;
    });
    const present = now.table(table.id) ?? table;
    const lines = `SELECT ROW(${values.join(", ")})::text AS line FROM ${present.partitionBy ? "" : "ONLY "}${nameOf(now, present)}`;
    const { rows } = await this.engine.query<{ digest: string }>(
      `SELECT md5(coalesce(string_agg(line, '' ORDER BY line), '')) AS digest FROM (${lines}) AS lines`,
    );
    return rows[0]?.digest ?? "";
  }

  /** A sentence for each table whose rows are not as they were. `design` is the schema that the engine has now. */
  async differences(design: Design): Promise<string[]> {
    const sentences: string[] = [];
    for (const [table, digest] of this.digests) {
      if ((await this.digest(table, design)) === digest) continue;
      sentences.push(`Rows of ${displayName(lookupOf(this.request.before), table)} are lost or changed.`);
    }
    return sentences;
  }

  private async withRows(tables: readonly Table[]): Promise<Map<Table, string>> {
    const found = new Map<Table, string>();
    for (const table of tables) {
      const { rows } = await this.engine.query<{ name: string }>(
        "SELECT oid::regclass::text AS name FROM pg_class WHERE oid = $1",
        [this.oidOf(table) ?? 0],
      );
      const name = rows[0]?.name;
      if (name !== undefined && (await this.engine.query(`SELECT FROM ${name} LIMIT 1`)).rows.length > 0)
        found.set(table, name);
    }
    return found;
  }

  /**
   * Made-up rows may well run into a hazard that the migration reports, which says nothing against it. Their table is
   * then emptied, with those that point at it. Tells whether it was, so that the phase is worth another try.
   */
  async giveWay(step: MigrationStep | undefined, message: string): Promise<boolean> {
    const { request } = this;
    const table = step && tableOfStep(request, step);
    const warns = (other: MigrationStep): boolean => other.hazards.some(({ level }) => level !== "INFO");
    const ups = stepsOf(request.migration, "up");
    // What an up warns of may well show in its down, but not the other way round.
    const told = step && ups.includes(step) ? ups : allSteps(request.migration);
    if (table && !told.some((other) => warns(other) && tableOfStep(request, other) === table)) return false;
    const culprits = await this.withRows(table ? [table] : request.before.tables.filter(({ id }) => this.oids.has(id)));
    if (culprits.size === 0) return false;
    await this.engine.exec(
      `SET session_replication_role = replica; TRUNCATE ${[...culprits.values()].join(", ")} CASCADE; RESET session_replication_role`,
    );
    const left = await this.withRows([...this.digests.keys()]);
    const emptied = new Set([...culprits.keys(), ...[...this.digests.keys()].filter((other) => !left.has(other))]);
    for (const other of emptied) this.digests.delete(other);
    this.report.tripped.push({
      summary: step?.summary ?? "Commit.",
      message,
      emptied: [...emptied].map((other) => displayName(lookupOf(request.before), other)),
    });
    return true;
  }
}
