import { bindQuery, fromNamedQuery } from "@/lib/advisor/queries";
import type { Access, Condition } from "@/lib/advisor/shape/shape";
import { postgresql } from "@/lib/dialects/postgresql";
import { findDialect } from "@/lib/dialects/registry";
import type { Reading } from "@/lib/formats/firestore/indexes";
import type { StorePart } from "@/lib/formats/stores/part";
import type { Id, NamedQuery, Table } from "@/lib/schema/model";
import { idsInSql } from "@/lib/schema/references";

type Role = "equalIds" | "containsIds" | "rangeIds";

const ROLES: Partial<Record<Condition["kind"], Role>> = {
  equal: "equalIds",
  list: "equalIds",
  null: "equalIds",
  range: "rangeIds",
  prefix: "rangeIds",
  exclude: "rangeIds",
  member: "containsIds",
  contains: "containsIds",
  overlap: "containsIds",
};

/** Firestore's own limit on the sides of a query's `OR`s, multiplied out. */
const MOST_SIDES = 30;

function readingsOfAccess({ report }: StorePart, query: NamedQuery, access: Access): Reading[] {
  const { table, conditions, alternatives, order } = access;
  const sides = alternatives.reduce(
    (earlier, options) =>
      earlier.flatMap((side) => options.map((option) => [...side, ...option])).slice(0, MOST_SIDES + 1),
    [conditions],
  );
  const isAskable = ({ kind, term }: Condition): boolean => !!ROLES[kind] && !!term.column;
  if (sides.length > MOST_SIDES || !sides.flat().every(isAskable) || order.some(({ term }) => !term.column)) {
    report("warning", "Firestore cannot ask these queries as they stand, so they get no index", table, query);
    return [];
  }
  return sides.map((side) => {
    const idsAs = (role: Role): Id[] =>
      side.flatMap(({ kind, term }) => (ROLES[kind] === role && term.column?.id) || []);
    return {
      query,
      tableId: table.id,
      equalIds: idsAs("equalIds"),
      containsIds: idsAs("containsIds"),
      rangeIds: idsAs("rangeIds"),
      order: order.flatMap(({ term, descending }) => (term.column ? { columnId: term.column.id, descending } : [])),
    };
  });
}

/** What the named queries that mention a store's tables ask of each. They are written in SQL, whatever the store. */
export function readingsOfQueries(part: StorePart): Reading[] {
  const { lookup, store, report } = part;
  const target = { design: lookup.design, storeId: store.id, dialect: findDialect(store.kind) ?? postgresql };
  const isOwn = (table: Table | undefined): table is Table => table?.storeId === store.id;
  return lookup.design.review.queries.flatMap((query) => {
    const table = idsInSql(query.sql).map(lookup.table).find(isOwn);
    const text = table && fromNamedQuery(target, query);
    if (!table || !text) return [];
    const bound = bindQuery(target, text);
    if (!bound.ok) report("warning", "These queries cannot be read, so they get no index", table, query);
    const accesses = bound.ok ? bound.value.shape.accesses : [];
    if (accesses.length > 1)
      report("info", "Firestore has no joins, so each collection of these is indexed by itself", table, query);
    return accesses.flatMap((access) => readingsOfAccess(part, query, access));
  });
}
