import type { Constraint, Node } from "libpg-query";
import { plainIndexColumns } from "@/lib/schema/keys";
import type { ReferentialAction } from "@/lib/schema/kinds";
import type { Id, Key, RelationTarget, Table } from "@/lib/schema/model";
import { clipToBytes } from "../../name-length";
import { closerOf, is, isName, itemsIn } from "../lexer";
import { DEFAULT_NAMESPACE, MAX_NAME_BYTES } from "../quoting";
import { joinParts } from "../splice";
import { readExpression, readWithin } from "./expressions";
import { addToFamily } from "./inheritance";
import { flag, rangeName, settingsOf, spoken, stringsOf, withSettings } from "./nodes";
import type { Draft } from "./parts";
import { refuse } from "./refusal";
import { tableScope, type Scope } from "./scope";
import type { Statement } from "./statement";

/** A constraint as it is declared: on the table, or on `column`. */
export interface Declared {
  constraint: Constraint;
  column?: string;
}

const ACTIONS: Record<string, ReferentialAction> = { r: "restrict", c: "cascade", n: "setNull", d: "setDefault" };
/** PostgreSQL makes a statement's constraints in this order, which decides who gets a contested name. */
const ORDER = ["CONSTR_CHECK", "CONSTR_PRIMARY", "CONSTR_UNIQUE", "CONSTR_EXCLUSION", "CONSTR_FOREIGN"];
const rankOf = ({ constraint }: Declared): number => ORDER.indexOf(constraint.contype ?? "");

export function deferralOf({
  deferrable,
  initdeferred,
}: Pick<Constraint, "deferrable" | "initdeferred">): Key["deferral"] {
  return initdeferred ? "deferred" : deferrable ? "immediate" : undefined;
}

function columnIds({ session }: Statement, table: Table, names: string[], location?: number): Id[] {
  return names.map((name) => session.column(table, name, location).item.id);
}

function optionalIds(statement: Statement, table: Table, nodes: Node[] | undefined): Id[] | undefined {
  return nodes && columnIds(statement, table, stringsOf(nodes));
}

export function readCheck(statement: Statement, constraint: Constraint, scope: Scope, isNew: boolean): Draft {
  const { conname, raw_expr, location, is_no_inherit, skip_validation } = constraint;
  readExpression(statement, raw_expr, scope);
  const sql = statement.expression(statement.bracketAfter(statement.at(location)));
  return {
    kind: "check",
    item: { name: conname, sql, notValid: flag(skip_validation && !isNew), noInherit: flag(is_no_inherit) },
  };
}

/** `USING INDEX` turns an index into the constraint. */
function keyFromIndex({ catalog }: Statement, table: Table, { indexname, conname }: Constraint): Omit<Key, "id"> {
  const index = catalog.find("relation", table.namespaceId, indexname);
  const ids = index?.kind === "index" && index.owner === table && index.item.unique && plainIndexColumns(index.item);
  if (!ids) refuse(`Table ${table.name} has no unique index ${indexname} on plain columns.`);
  catalog.remove(index);
  const { include, nullsNotDistinct, options, comment, partitionOf } = index.item;
  return { name: conname ?? indexname, columnIds: ids, include, nullsNotDistinct, options, comment, partitionOf };
}

function readKey(statement: Statement, table: Table, { constraint, column }: Declared): Draft {
  const key = constraint.indexname
    ? keyFromIndex(statement, table, constraint)
    : {
        name: constraint.conname,
        columnIds: columnIds(
          statement,
          table,
          column === undefined ? stringsOf(constraint.keys) : [column],
          constraint.location,
        ),
        include: optionalIds(statement, table, constraint.including),
        nullsNotDistinct: flag(constraint.nulls_not_distinct),
        options: withSettings(undefined, settingsOf(constraint.options)),
      };
  const kind = constraint.contype === "CONSTR_PRIMARY" ? "primaryKey" : "unique";
  return { kind, item: { ...key, deferral: deferralOf(constraint) } };
}

/** Refers to the plain columns among the elements in the brackets at `open`, which the tree gives no locations for. */
export function referToElements(statement: Statement, table: Table, open: number): void {
  const { tokens, session } = statement;
  for (const [at] of itemsIn(tokens, open)) {
    const token = tokens[at];
    if (!token || !isName(token) || is(tokens[at + 1], "(", ".")) continue;
    statement.replace(at, at, {
      kind: "column",
      id: session.column(table, clipToBytes(token.value, MAX_NAME_BYTES)).item.id,
    });
  }
}

function readExclusion(statement: Statement, table: Table, constraint: Constraint): Draft {
  const { tokens } = statement;
  const open = statement.next(statement.at(constraint.location), "(");
  readWithin(statement, [constraint.exclusions, constraint.where_clause], tableScope(table));
  referToElements(statement, table, open);
  let end = closerOf(tokens, open) + 1;
  for (; is(tokens[end], "include", "with"); end = closerOf(tokens, end + 1) + 1) {
    if (is(tokens[end], "include")) referToElements(statement, table, end + 1);
  }
  const predicate =
    constraint.where_clause && statement.expression(statement.bracketAfter(statement.next(end, "where")));
  const sql = joinParts([
    `USING ${constraint.access_method} `,
    ...statement.clause([open, end]),
    ...(predicate ? [" WHERE (", ...predicate, ")"] : []),
  ]);
  return { kind: "exclusion", item: { name: constraint.conname, sql, deferral: deferralOf(constraint) } };
}

/** A table that is not there yet is external for now: the finished design looks for it again. */
function readTarget(statement: Statement, { pktable, pk_attrs }: Constraint): RelationTarget {
  const name = rangeName(pktable);
  const columns = stringsOf(pk_attrs);
  if (!statement.session.find("relation", name)) {
    const { firstMentions } = statement.session;
    const outside = { namespace: name.namespace === DEFAULT_NAMESPACE ? undefined : name.namespace, name: name.name };
    if (!firstMentions.has(spoken(outside))) firstMentions.set(spoken(outside), statement.placeOf(name.location));
    return { kind: "external", ...outside, columns };
  }
  const { item } = statement.session.table(name);
  const ids = pk_attrs ? columnIds(statement, item, columns, name.location) : item.primaryKey?.columnIds;
  if (!ids) refuse(`Table ${item.name} has no primary key to refer to.`, name.location);
  return { kind: "table", tableId: item.id, columnIds: ids };
}

function readForeignKey(statement: Statement, table: Table, { constraint, column }: Declared, isNew: boolean): Draft {
  const { location, fk_del_action = "", fk_upd_action = "", is_enforced } = constraint;
  const ids = columnIds(statement, table, column === undefined ? stringsOf(constraint.fk_attrs) : [column], location);
  const target = readTarget(statement, constraint);
  const count = (target.kind === "table" ? target.columnIds : target.columns).length;
  if (count && count !== ids.length)
    refuse("The two sides of this foreign key differ in their number of columns.", location);
  return {
    kind: "foreignKey",
    item: {
      name: constraint.conname,
      tableId: table.id,
      columnIds: ids,
      target,
      onDelete: ACTIONS[fk_del_action] ?? "noAction",
      onUpdate: ACTIONS[fk_upd_action] ?? "noAction",
      onDeleteColumnIds: optionalIds(statement, table, constraint.fk_del_set_cols),
      matchFull: flag(constraint.fk_matchtype === "f"),
      deferral: deferralOf(constraint),
      notValid: flag(constraint.skip_validation && is_enforced && !isNew),
      unenforced: flag(!is_enforced),
    },
  };
}

function readConstraint(statement: Statement, table: Table, declared: Declared, isNew: boolean): Draft | undefined {
  const { constraint } = declared;
  const { contype, location } = constraint;
  if (constraint.indexspace) statement.tally("tablespaces");
  if (constraint.without_overlaps ?? constraint.fk_with_period) {
    statement.warn(`A temporal constraint on ${table.name} is left out: a design cannot hold one.`, location);
    return undefined;
  }
  if (contype === "CONSTR_FOREIGN") return readForeignKey(statement, table, declared, isNew);
  if (contype === "CONSTR_EXCLUSION") return readExclusion(statement, table, constraint);
  if (contype !== "CONSTR_CHECK") return readKey(statement, table, declared);
  if (constraint.is_enforced) return readCheck(statement, constraint, tableScope(table), isNew);
  statement.warn(`A NOT ENFORCED check on ${table.name} is left out.`, location);
  return undefined;
}

/** In one statement, a unique that repeats an earlier key is merged into it. */
function withoutRepeats(drafts: Draft[]): Draft[] {
  const keys = new Map<string, Draft>();
  return drafts.filter((draft) => {
    if (draft.kind !== "primaryKey" && draft.kind !== "unique") return true;
    const { columnIds: ids, include, nullsNotDistinct, deferral, name } = draft.item;
    const shape = JSON.stringify([ids, include, nullsNotDistinct, deferral]);
    const first = draft.kind === "unique" ? keys.get(shape) : undefined;
    if (first) first.item.name ??= name;
    else keys.set(shape, draft);
    return !first;
  });
}

/** `isNew`: the table is being created, so that even a `NOT VALID` constraint is valid. */
export function addConstraints(
  statement: Statement,
  table: Table,
  declared: Declared[],
  { isNew, recurse }: { isNew: boolean; recurse: boolean },
): void {
  const { catalog, session } = statement;
  for (const { constraint } of declared.filter((item) => item.constraint.contype === "CONSTR_NOTNULL")) {
    for (const member of recurse ? session.familyOf(table) : [table]) {
      const column = session.column(member, stringsOf(constraint.keys)[0] ?? "", constraint.location);
      catalog.set(column.item, { nullable: false });
      catalog.set(column, { notNullName: constraint.conname });
    }
    if (constraint.conname) statement.tally("notNullNames");
  }
  const ordered = declared.filter((item) => rankOf(item) >= 0).sort((a, b) => rankOf(a) - rankOf(b));
  // A foreign key may point at a key of this same statement, so it is read only once those exist.
  for (const isForeign of [false, true]) {
    const drafts = ordered
      .filter(({ constraint }) => (constraint.contype === "CONSTR_FOREIGN") === isForeign)
      .map((item) => readConstraint(statement, table, item, isNew))
      .filter((draft) => draft !== undefined);
    for (const draft of drafts.length > 1 ? withoutRepeats(drafts) : drafts)
      addToFamily(statement, table, draft, recurse);
  }
}
