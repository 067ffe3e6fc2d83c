import { plainIndexColumns } from "@/lib/schema/keys";
import type { Column, Id, Table } from "@/lib/schema/model";
import { idsInIndex, idsInSql } from "@/lib/schema/references";
import { beginsWith, treesOf } from "../../ddl/key-cover";
import { isSameSql } from "../../ddl/migrate/same-sql";
import { type Speller, words } from "../../ddl/write/speller";
import type { ObjectOf, ScriptPlan } from "../../migration";
import { checkDefinition, checkInColumn } from "../statements";
import { conversion, isLong } from "./conversion";
import { columnSql, definitionOf } from "./definitions";

/** `copy`: the table is copied. `online`: InnoDB lets writes go on. `unknown`: it depends on the server. */
export interface Clause {
  sql: string;
  cost: "copy" | "online" | "unknown";
}

/** One `ALTER TABLE`, from one state of a table to the next. A column has the same name in both. */
export interface Alteration {
  plan: ScriptPlan;
  speller: Speller;
  from: Table;
  to: Table;
  /** What both states have, but is dropped and added again. */
  remade: ReadonlySet<Id>;
  /** For a column's id, the column of `from` that holds its new values and takes its place. */
  shadows: ReadonlyMap<Id, Column>;
}

const isCounter = (column: Column | undefined): boolean => column?.default?.kind === "autoIncrement";

function costOfModifying({ speller }: Alteration, old: Column, fresh: Column): Clause["cost"] {
  const change = conversion(speller.engine, old, fresh);
  if (change?.rewritesTable || (isCounter(fresh) && !isCounter(old))) return "copy";
  const isPlain = (column: Column): boolean => !column.generated && !isCounter(column) && column.type.kind !== "json";
  const hasSameOptions = JSON.stringify(old.options ?? {}) === JSON.stringify(fresh.options ?? {});
  const isConstant = !fresh.default || fresh.default.kind === "literal";
  // In place, a null cannot become the present time, which is what a required timestamp makes of it.
  const isRebuildable = old.nullable === fresh.nullable || fresh.nullable || fresh.type.kind !== "timestamptz";
  return isPlain(old) && isPlain(fresh) && hasSameOptions && isConstant && isRebuildable ? "online" : "unknown";
}

function costOfAdding(column: Column): Clause["cost"] {
  if (column.generated?.stored) return "copy";
  const isConstant = !column.default || column.default.kind === "literal" || column.default.kind === "now";
  const isOrdinary = column.type.kind === "other" ? !isLong(column) : column.type.kind !== "json";
  return isConstant && !column.generated && isOrdinary ? "online" : "unknown";
}

/** MariaDB names a column's own check after it, as it does the one behind `json`. A rename leaves that name behind. */
function hasStaleCheck({ plan, speller, to }: Alteration, column: Column): boolean {
  const hasCheck =
    speller.engine.id === "mariadb" && (column.type.kind === "json" || !!checkInColumn(speller, to, column));
  return hasCheck && to === plan.after.table(to.id) && (plan.before.column(column.id) ?? column).name !== column.name;
}

export function columnClauses(alteration: Alteration): Clause[] {
  const { speller, from, to, remade, shadows } = alteration;
  const { quote, engine } = speller;
  const earlier = new Map(from.columns.map((column) => [column.id, column]));
  const later = new Set([...to.columns, ...shadows.values()].map(({ id }) => id));
  const drops = from.columns.filter(({ id }) => !later.has(id) || remade.has(id) || shadows.has(id));
  const lastKept = to.columns.findLastIndex(({ id }) => earlier.has(id) && !remade.has(id));
  const changes = to.columns.flatMap((column, at): Clause[] => {
    const definition = columnSql(speller, to, column);
    const previous = to.columns[at - 1];
    const place = previous ? `AFTER ${quote(previous.name)}` : "FIRST";
    const [old, shadow] = [remade.has(column.id) ? undefined : earlier.get(column.id), shadows.get(column.id)];
    if (shadow) return [{ sql: `CHANGE COLUMN ${quote(shadow.name)} ${definition} ${place}`, cost: "copy" }];
    const [oldCheck, check] = [old && checkInColumn(speller, from, old), checkInColumn(speller, to, column)];
    if (!old)
      return [
        {
          sql: words(`ADD COLUMN ${definition}`, at < lastKept && place),
          cost: check ? "unknown" : costOfAdding(column),
        },
      ];
    // The table's character set is part of neither text, so that is compared apart.
    const isSame =
      !conversion(engine, old, column) && !(oldCheck && remade.has(oldCheck.id)) && !hasStaleCheck(alteration, column);
    if (isSame && isSameSql(engine, columnSql(speller, { ...from, options: to.options }, old), definition)) return [];
    const cost = costOfModifying(alteration, old, column);
    return [{ sql: `MODIFY COLUMN ${definition}`, cost: cost === "online" && (check ?? oldCheck) ? "unknown" : cost }];
  });
  return [...drops.map(({ name }): Clause => ({ sql: `DROP COLUMN ${quote(name)}`, cost: "online" })), ...changes];
}

type Tree = ObjectOf<"primaryKey" | "unique" | "index">;

export function keysOf(owner: Table): Tree[] {
  return [
    ...(owner.primaryKey
      ? [{ kind: "primaryKey", id: owner.primaryKey.id, value: owner.primaryKey, owner } as const]
      : []),
    ...owner.uniques.map((value) => ({ kind: "unique", id: value.id, value, owner }) as const),
    ...owner.indexes.map((value) => ({ kind: "index", id: value.id, value, owner }) as const),
  ];
}

export function columnIdsOf({ kind, value }: Tree): Id[] {
  return kind === "index" ? idsInIndex(value) : value.columnIds;
}

/**
 * The server silently drops an index that it made for a foreign key once another index, or another foreign key's,
 * begins with the same columns. Adding it again by name makes it one that stays.
 */
export function indexesAtRisk(plan: ScriptPlan, fresh: Table, isComing: (id: Id) => boolean): Id[] {
  const relations = [plan.before, plan.after].flatMap((lookup) => lookup.relationsFrom(fresh.id));
  const served = new Set(relations.map(({ columnIds }) => columnIds.join()));
  const trees = treesOf(fresh).filter(({ id }) => isComing(id));
  const links = plan.after.relationsFrom(fresh.id).filter(({ id }) => isComing(id));
  return fresh.indexes.flatMap((index) => {
    const ids = plainIndexColumns(index);
    if (!ids || index.unique || !served.has(ids.join())) return [];
    const isOusted =
      trees.some((tree) => tree.id !== index.id && beginsWith(tree, ids)) ||
      links.some(({ name, columnIds }) => name !== index.name && ids.every((id, at) => columnIds[at] === id));
    return isOusted ? [index.id] : [];
  });
}

/** Old and new keys are swapped in one statement, so a foreign key or a counter is never without its index. */
export function keyClauses({ speller, from, to, remade }: Alteration): { drops: Clause[]; additions: Clause[] } {
  const { quote } = speller;
  const [earlier, later] = [from, to].map((table) => new Map(keysOf(table).map((key) => [key.id, key])));
  const stays = (id: Id): boolean => {
    const [old, fresh] = [earlier?.get(id), later?.get(id)];
    return !!old && old.kind === fresh?.kind && old.value.comment === fresh.value.comment && !remade.has(id);
  };
  const drops = keysOf(from).flatMap(({ id, kind, value: { name } }): Clause[] => {
    const newName = later?.get(id)?.value.name;
    if (stays(id))
      return name === newName ? [] : [{ sql: `RENAME INDEX ${quote(name)} TO ${quote(newName)}`, cost: "online" }];
    if (kind === "primaryKey") return [{ sql: "DROP PRIMARY KEY", cost: to.primaryKey ? "unknown" : "copy" }];
    return [{ sql: `DROP INDEX ${quote(name)}`, cost: "online" }];
  });
  const additions = keysOf(to)
    .filter(({ id }) => !stays(id))
    .map((key): Clause => ({
      sql: `ADD ${definitionOf(speller, key)}`,
      cost: key.kind === "primaryKey" ? "unknown" : "online",
    }));
  return { drops, additions };
}

/** MySQL renames `orders_ibfk_1` and `orders_chk_1` along with their table. */
export function nameAfterRenaming(
  name: string | undefined,
  infix: string,
  from: string,
  to: string,
): string | undefined {
  return name?.startsWith(from + infix) ? to + name.slice(from.length) : name;
}

/** No statement renames a check. One in a MariaDB column's definition is restated with that column. */
export function checkClauses({ plan, speller, from, to, remade }: Alteration): {
  drops: Clause[];
  additions: Clause[];
} {
  const isMysql = speller.engine.id === "mysql";
  const oldName = plan.before.table(to.id)?.name ?? to.name;
  const onTable = (table: Table): Table["checks"] =>
    table.checks.filter((check) => {
      const column = table.columns.find(({ id }) => id === idsInSql(check.sql)[0]);
      return !column || checkInColumn(speller, table, column) !== check;
    });
  const current = (name: string | undefined): string | undefined =>
    isMysql ? nameAfterRenaming(name, "_chk_", oldName, to.name) : name;
  const [earlier, later] = [onTable(from), onTable(to)];
  const staying = new Set(
    earlier
      .filter(
        ({ id, name }) =>
          !remade.has(id) &&
          later.some((check) => check.id === id && (to.checks === from.checks || check.name === current(name))),
      )
      .map(({ id }) => id),
  );
  return {
    drops: earlier
      .filter(({ id }) => !staying.has(id))
      .map(({ name }) => ({
        sql: `DROP ${isMysql ? "CHECK" : "CONSTRAINT"} ${speller.quote(current(name))}`,
        cost: "online",
      })),
    additions: later
      .filter(({ id }) => !staying.has(id))
      .map((check) => ({ sql: `ADD ${checkDefinition(speller, check)}`, cost: "copy" })),
  };
}
