import { estimate } from "@/lib/advisor/estimate";
import { indexesOf, storedColumns, type TableIndex } from "@/lib/advisor/index-fit";
import { createStatement } from "@/lib/advisor/index-sql";
import { trialName, type Planner } from "@/lib/advisor/planner";
import type { BoundQuery } from "@/lib/advisor/queries";
import { patternOf } from "@/lib/advisor/shape/conditions";
import { conditionsOf, type Replacements } from "@/lib/advisor/shape/shape";
import { sqlOfTokens } from "@/lib/advisor/shape/terms";
import { tablesOf, type Study } from "@/lib/advisor/study";
import { statementsOf } from "@/lib/dialects/ddl/text/statements";
import { textOf } from "@/lib/dialects/ddl/text/token";
import { designOfStores } from "@/lib/dialects/store-design";
import { lookupOf } from "@/lib/schema/lookup";
import type { Id, SqlText } from "@/lib/schema/model";
import { fail, succeed } from "@/lib/schema/outcome";
import { attempt, openDatabase, texts } from "../sqlite/database";

/** Any driver's placeholders become `?`. A pattern that is put together from one gets a value, as it would when bound. */
function statementOf({ dialect }: Study, { shape }: BoundQuery): string {
  const replacements: Replacements<SqlText> = new Map();
  const prefixes = shape.accesses
    .flatMap(conditionsOf)
    .flatMap(({ kind, values }) => (kind === "prefix" ? values : []));
  for (const part of [...shape.expressions.filter(({ kind }) => kind === "parameter"), ...prefixes]) {
    const value = [prefixes.includes(part) ? dialect.quoteText(patternOf(part) ?? "") : "?"];
    if (part.tokens[0]) replacements.set(part.tokens[0], { length: part.tokens.length, value });
  }
  return sqlOfTokens(shape.tokens, replacements)
    .filter((part) => typeof part === "string")
    .join("");
}

/** A row of sqlite_stat1: the table's rows, then how many share each longer run of the index's columns. */
function statisticOf({ profile }: Study, { table, index }: TableIndex): string {
  const rows = Math.max(1, profile.trialRows(table));
  let sharing = rows;
  const runs = index.parts.map((part) => {
    const column = table.columns.find(({ id }) => id === storedColumns({ id: "", parts: [part] })[0]);
    return Math.ceil((sharing /= column ? profile.spread(table, column).distinct : 100));
  });
  return [rows, ...runs].join(" ");
}

/** SQLite says which indexes a plan reads and gives no cost, so sets of indexes are compared by an estimate of that plan. */
export async function sqlitePlanner(study: Study): Promise<Planner> {
  const { design, dialect } = study;
  const database = await openDatabase();
  const stores = design.stores.filter(({ id }) => id === study.storeId);
  const { sql } = await dialect.write(designOfStores(design, stores));
  for (const { tokens } of statementsOf(sql, "sqlite")) attempt(database, textOf(tokens));
  database.exec("ANALYZE");

  const note = (item: TableIndex, name: string): void =>
    void database.exec("INSERT INTO sqlite_stat1 VALUES (?, ?, ?)", {
      bind: [item.table.name, name, statisticOf(study, item)],
    });
  const idsByName = new Map<string, Id>();
  for (const table of new Set(study.queries.flatMap(tablesOf))) {
    database.exec("INSERT INTO sqlite_stat1 VALUES (?, NULL, ?)", {
      bind: [table.name, String(study.profile.trialRows(table))],
    });
    for (const name of texts(database, "SELECT name FROM pragma_index_list(?)", table.name)) {
      const columns = texts(database, "SELECT name FROM pragma_index_info(?)", name).join();
      const isOn = ({ index }: TableIndex): boolean =>
        storedColumns(index)
          .map((id) => lookupOf(design).column(id)?.name)
          .join() === columns;
      const item = indexesOf(table).find((other) =>
        other.isKey ? name.startsWith("sqlite_") && isOn(other) : other.index.name === name,
      );
      if (item) note(item, name);
      if (item) idsByName.set(name, item.index.id);
    }
  }

  const candidates = new Map<Id, TableIndex>();
  const present = new Set<Id>();
  const create = ({ table, index }: TableIndex): string | undefined =>
    attempt(database, createStatement(study, { table, index: { ...index, name: trialName(index.id) } }));
  return {
    engine: `SQLite ${texts(database, "SELECT sqlite_version()")[0]}`,
    gives: "plans",
    build(candidate) {
      const { id } = candidate.index;
      if (!candidates.has(id) && create(candidate)) return Promise.resolve("refused");
      if (!present.has(id)) database.exec(`DROP INDEX IF EXISTS ${trialName(id)}`);
      candidates.set(id, candidate);
      idsByName.set(trialName(id), id);
      return Promise.resolve("built");
    },
    plan(query, indexes) {
      for (const id of present) database.exec(`DROP INDEX ${trialName(id)}`);
      present.clear();
      for (const item of indexes.filter(({ index }) => candidates.has(index.id))) {
        create(item);
        note(item, trialName(item.index.id));
        present.add(item.index.id);
      }
      const explain = `EXPLAIN QUERY PLAN ${statementOf(study, query)}`;
      const complaint = attempt(database, `ANALYZE sqlite_schema; ${explain}`);
      if (complaint) return Promise.resolve(fail({ message: complaint }));

      const depths = new Map<number, number>();
      const steps = (database.selectArrays(explain) as [number, number, number, string][]).map(
        ([id, parent, , detail]) => {
          depths.set(id, (depths.get(parent) ?? -1) + 1);
          return "  ".repeat(depths.get(id) ?? 0) + detail;
        },
      );
      const indexIds = steps.flatMap(
        (step) =>
          idsByName.get(/ USING (?:COVERING )?INDEX (.+?)(?: \(.*\))?(?: LEFT-JOIN)?$/.exec(step)?.[1] ?? "") ?? [],
      );
      const read = indexes.filter(({ index, isKey }) => isKey ?? indexIds.includes(index.id));
      return Promise.resolve(succeed({ cost: estimate(study, query, read).cost, indexIds, text: steps.join("\n") }));
    },
  };
}
