import { derivedId } from "@/lib/schema/ids";
import { isForeignKey } from "@/lib/schema/keys";
import { groupBy, type Lookup, lookupOf, targetTableId } from "@/lib/schema/lookup";
import type { Column, Design, Id, Relation, Table } from "@/lib/schema/model";
import { domainsOf, type Row, type Rule, rulesOf } from "./rules";
import { hintedValues, nthValue } from "./values";

export interface SeededTable {
  table: Table;
  /** All but the generated ones. */
  columns: Column[];
  /** Each value as PostgreSQL reads it from a string literal. There are fewer rows where the keys leave no room for more. */
  rows: (string | null)[][];
}

export interface Seed {
  /** In an order in which they can be inserted. */
  tables: SeededTable[];
  empty: { table: Table; reason: string }[];
}

const ATTEMPTS = 200;
/** Every so many rows have nulls wherever they may. */
const NULL_EVERY = 4;

interface Filling {
  lookup: Lookup;
  table: Table;
  columns: Column[];
  rules: Rule[];
  relations: Relation[];
  filled: ReadonlyMap<Id, Row[]>;
}

function isOptional(lookup: Lookup, column: Column | undefined): boolean {
  const isKey = !!column && !!lookup.tableOfColumn(column.id)?.primaryKey?.columnIds.includes(column.id);
  return (
    !!column?.nullable &&
    !isKey &&
    column.default?.kind !== "identity" &&
    domainsOf(lookup, column).every(({ nullable }) => nullable)
  );
}

const foreignKeysOf = (lookup: Lookup, { id }: Table): Relation[] =>
  lookup.relationsFrom(id).filter((relation) => isForeignKey(lookup, relation));

/** The same for the same arguments, on any machine. */
function pick<Item>(items: readonly Item[], ...salt: (string | number)[]): Item | undefined {
  return items[parseInt(derivedId(...salt.map(String)).slice(0, 7), 36) % items.length];
}

/** `draw` counts how often a rule has turned the column's value down. */
function valueFor({ lookup, rules }: Filling, column: Column, number: number, draw: number): string | null | undefined {
  const nulls = isOptional(lookup, column) ? [null] : [];
  const plain = nthValue(lookup, column, number);
  if (draw === 0) return number % NULL_EVERY === 0 || plain === undefined ? (nulls.length > 0 ? null : plain) : plain;
  const hints = rules.flatMap(({ columnIds, tokens }) =>
    tokens && columnIds.includes(column.id) ? hintedValues(lookup, column, tokens, number) : [],
  );
  const others = [plain, nthValue(lookup, column, number + draw)].filter((value) => value !== undefined);
  return pick([...others, ...hints, ...nulls], column.name, number, draw);
}

/** Points each foreign key at a row that agrees with the keys set before it. Gives the one that finds none. */
function link(
  { lookup, table, relations, filled }: Filling,
  row: Row,
  number: number,
  draws: ReadonlyMap<Id, number>,
): Relation | undefined {
  const linked = new Set<Id>();
  return relations.find(({ columnIds, target, matchFull }, place) => {
    const targetIds = target.kind === "table" ? target.columnIds : [];
    const rows = target.kind === "table" ? (filled.get(target.tableId) ?? []) : [];
    const fits = (parent: Row): boolean =>
      columnIds.every(
        (id, at) =>
          typeof parent.get(targetIds[at] ?? "") === "string" &&
          (!linked.has(id) || row.get(id) === parent.get(targetIds[at] ?? "")),
      );
    const parents = (
      rows.length === 0 && target.kind === "table" && target.tableId === table.id ? [new Map(row)] : rows
    ).filter(fits);
    const optional = columnIds.filter(
      (id) => isOptional(lookup, lookup.column(id)) && !(linked.has(id) && row.get(id) !== null),
    );
    const canBeEmpty = matchFull ? optional.length === columnIds.length : optional.length > 0;
    const draw = Math.max(...columnIds.map((id) => draws.get(id) ?? 0));
    const usual = canBeEmpty && number % NULL_EVERY === 0 ? undefined : parents[(number - 1) % parents.length];
    const parent =
      draw === 0
        ? usual
        : canBeEmpty && pick([true, false], place, number, draw)
          ? undefined
          : pick(parents, number, place, draw);
    if (!parent && !canBeEmpty) return true;
    columnIds.forEach((id, at) => {
      if (parent || optional.includes(id)) linked.add(id);
      if (parent || optional.includes(id)) row.set(id, parent?.get(targetIds[at] ?? "") ?? null);
    });
    return false;
  });
}

/** Draws again for the columns of a rule that is broken, until none is. Otherwise it says what stands in the way. */
function findRow(filling: Filling, number: number): Row | string {
  const draws = new Map<Id, number>();
  let obstacle = "";
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const row: Row = new Map();
    for (const column of filling.columns) {
      const value = valueFor(filling, column, number, draws.get(column.id) ?? 0);
      if (value === undefined) return `no value is known for the type of ${column.name}`;
      row.set(column.id, value);
    }
    const unlinked = link(filling, row, number, draws);
    const broken = unlinked ? undefined : filling.rules.find((rule) => !rule.holds(row));
    if (!unlinked && !broken) return row;
    const parent = unlinked?.target.kind === "table" ? filling.lookup.table(unlinked.target.tableId) : unlinked?.target;
    obstacle = broken ? `no row was found that keeps to ${broken.label}` : `it needs a row in ${parent?.name}`;
    for (const id of (broken ?? unlinked)?.columnIds ?? []) draws.set(id, attempt);
  }
  return obstacle;
}

/** Parents first. A circle is entered at a table that needs no row of those that are left. */
function inFillingOrder(lookup: Lookup): Set<Table> {
  const { tables } = lookup.design;
  const links = tables
    .flatMap((table) => foreignKeysOf(lookup, table))
    .filter((relation) => ![undefined, relation.tableId].includes(targetTableId(relation)));
  const [waits, holds] = [groupBy(links, ({ tableId }) => tableId), groupBy(links, targetTableId)];
  const open = new Set(links);
  const ordered = new Set<Table>();
  const enter = (first: Table): void => {
    const ready = new Set([first]);
    for (const table of ready) {
      ordered.add(table);
      for (const relation of holds.get(table.id) ?? []) {
        open.delete(relation);
        const child = lookup.table(relation.tableId);
        if (child && !ordered.has(child) && !waits.get(child.id)?.some((other) => open.has(other))) ready.add(child);
      }
    }
  };
  const canWait = ({ columnIds }: Relation): boolean => columnIds.some((id) => isOptional(lookup, lookup.column(id)));
  const mayStay = [(): boolean => false, canWait, (): boolean => true];
  for (const isTolerable of mayStay) {
    for (let size = -1; size < ordered.size;) {
      size = ordered.size;
      for (const table of tables) {
        if (
          !ordered.has(table) &&
          (waits.get(table.id) ?? []).every((relation) => !open.has(relation) || isTolerable(relation))
        )
          enter(table);
      }
    }
  }
  return ordered;
}

/** Rows that keep to a design's types, keys, checks and foreign keys. The same design gives the same rows. */
export function generateRows(design: Design, rowsPerTable: number): Seed {
  const lookup = lookupOf(design);
  const filled = new Map<Id, Row[]>();
  const seed: Seed = { tables: [], empty: [] };
  for (const table of inFillingOrder(lookup)) {
    const columns = table.columns.filter(({ generated }) => !generated);
    const filling = {
      lookup,
      table,
      columns,
      filled,
      rules: rulesOf(lookup, table),
      relations: foreignKeysOf(lookup, table),
    };
    const rows: Row[] = [];
    filled.set(table.id, rows);
    let reason =
      (table.partitionBy ?? table.partitionOf ?? table.inherits?.[0])
        ? "it is partitioned, a partition or inherits"
        : undefined;
    // A single row cannot be excluded by another.
    while (!reason && rows.length < (table.exclusions.length > 0 ? 1 : rowsPerTable)) {
      const row = findRow(filling, rows.length + 1);
      if (typeof row === "string") reason = row;
      else {
        rows.push(row);
        for (const rule of filling.rules) rule.note?.(row);
      }
    }
    if (rows.length === 0) seed.empty.push({ table, reason: reason ?? "no rows were asked for" });
    else seed.tables.push({ table, columns, rows: rows.map((row) => columns.map(({ id }) => row.get(id) ?? null)) });
  }
  return seed;
}
