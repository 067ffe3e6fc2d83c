import type { Id, Table } from "@/lib/schema/model";
import { typeParts } from "../../ddl/migrate/conversion";
import { alterTable, columnType } from "../statements";
import { type Alteration, checkClauses, type Clause, columnClauses, columnIdsOf, keyClauses, keysOf } from "./clauses";
import { isLong } from "./conversion";
import { charsetReset, optionClauses, partitioning } from "./table-options";

export const COPYING = "ALGORITHM=COPY, LOCK=SHARED";
const IN_PLACE = "ALGORITHM=INPLACE, LOCK=NONE";
const LEFT_TO_SERVER = "ALGORITHM=DEFAULT, LOCK=DEFAULT";
/** In characters of four bytes. MariaDB keeps a longer unique key as a hidden generated column. */
const LONGEST_KEY = 768;

/** Whether InnoDB's plain rules for online changes apply to the table. */
function isOrdinary({ speller }: Alteration, table: Table): boolean {
  const columns = new Map(table.columns.map((column) => [column.id, column]));
  const lengthOf = (id: Id): number => {
    const column = columns.get(id);
    if (!column || isLong(column)) return Infinity;
    return typeParts(columnType(speller, column)).sizes[0] ?? 8;
  };
  const hasOrdinaryKeys = keysOf(table).every((key) => {
    const isSpecial =
      key.kind === "index" && (key.value.method ?? key.value.parts.some(({ kind }) => kind !== "column"));
    return (
      !isSpecial &&
      !key.value.options?.using &&
      columnIdsOf(key).reduce((sum, id) => sum + lengthOf(id), 0) <= LONGEST_KEY
    );
  });
  const { ENGINE, systemVersioning } = table.options ?? {};
  // Without a primary key, a unique key may be the one that the rows are stored by.
  const isSettled = !!table.primaryKey || keysOf(table).every(({ kind, value }) => kind === "index" && !value.unique);
  return (
    hasOrdinaryKeys &&
    isSettled &&
    !ENGINE &&
    !systemVersioning &&
    !table.partitionBy &&
    !table.columns.some(({ generated }) => generated)
  );
}

/** A foreign key that cascades keeps MySQL from LOCK=NONE. */
function inPlace({ plan, speller }: Pick<Alteration, "plan" | "speller">, tableId: Id): string {
  const cascades = plan.before
    .relationsFrom(tableId)
    .some(({ onDelete, onUpdate }) => /cascade|setNull/.test(onDelete + onUpdate));
  return cascades && speller.engine.id === "mysql" ? "ALGORITHM=INPLACE, LOCK=DEFAULT" : IN_PLACE;
}

/** For a change of names or foreign keys, which touches no row. Only an online migration says so. */
export function metadataMethod(writing: Pick<Alteration, "plan" | "speller">, table: Table): string[] {
  if (!writing.plan.online) return [];
  return [
    table.options?.ENGINE || table.options?.systemVersioning || table.partitionBy
      ? LEFT_TO_SERVER
      : inPlace(writing, table.id),
  ];
}

/** Where it is sure, the statement says how it will run, so that the server refuses it sooner than do worse. */
function method(alteration: Alteration, clauses: readonly Clause[]): string[] {
  const { speller, plan, from, to } = alteration;
  if (clauses.some(({ cost }) => cost === "copy")) return [COPYING];
  if (clauses.some(({ cost }) => cost === "unknown") || ![from, to].every((table) => isOrdinary(alteration, table)))
    return plan.online ? [LEFT_TO_SERVER] : [];
  const how = inPlace(alteration, to.id);
  // To MySQL, INPLACE rules out the faster INSTANT.
  const mayBeInstant = speller.engine.id === "mysql" && clauses.some(({ sql }) => /^\w+ COLUMN/.test(sql));
  return plan.online || (how === IN_PLACE && !mayBeInstant) ? [how] : [];
}

/** All changes in one statement: the table is copied at most once, and takes all of them or none. */
export function alterStatements(alteration: Alteration): { statements: string[]; copies: boolean } {
  const { plan, speller, to } = alteration;
  const [keys, checks, partitions] = [keyClauses(alteration), checkClauses(alteration), partitioning(alteration)];
  const clauses = [
    ...checks.drops,
    ...keys.drops,
    ...columnClauses(alteration),
    ...keys.additions,
    ...checks.additions,
    ...optionClauses(alteration),
  ];
  const statements = charsetReset(alteration);
  const lines = clauses.map(({ sql }) => sql);
  if (partitions)
    return {
      statements: [
        ...statements,
        `${alterTable(speller, to, plan.online ? [...lines, COPYING] : lines).trimEnd()}\n  ${partitions}`,
      ],
      copies: true,
    };
  const how = method(alteration, clauses);
  if (lines.length > 0) statements.push(alterTable(speller, to, [...lines, ...how]));
  return { statements, copies: how.includes(COPYING) };
}
