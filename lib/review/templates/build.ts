import { emptyDesign, emptyTable, PRIMARY_STORE_ID } from "@/lib/schema/create";
import { derivedId } from "@/lib/schema/ids";
import type {
  Column,
  ColumnDefault,
  Design,
  Id,
  Index,
  IndexPart,
  NamedQuery,
  Relation,
  SqlText,
  Table,
  Tenancy,
} from "@/lib/schema/model";
import type { Blueprint, ColumnPlan, IndexPlan, TablePlan } from "./blueprint";

const tableId = (table: string): Id => derivedId("table", table);
const columnId = (table: string, column: string): Id => derivedId("column", table, column);
const enumId = (name: string): Id => derivedId("enum", name);
const valueId = (name: string, value: string): Id => derivedId("value", name, value);
const queryId = (query: string): Id => derivedId("query", query);

/** A word that names a column becomes a reference, and so does a quoted value that follows an enum column. */
function buildSql(table: string, plan: TablePlan, sql: string): SqlText {
  const parts: SqlText = [];
  let lastType: ColumnPlan["type"] | undefined;
  for (const token of sql.split(/('[^']*'|\w+)/).filter(Boolean)) {
    if (Object.hasOwn(plan.columns, token)) {
      lastType = plan.columns[token]?.type;
      parts.push({ kind: "column", id: columnId(table, token) });
    } else if (token.startsWith("'") && lastType?.kind === "enum") {
      parts.push({ kind: "enumValue", id: valueId(lastType.name, token.slice(1, -1)) });
    } else {
      const last = parts.at(-1);
      if (typeof last === "string") parts[parts.length - 1] = last + token;
      else parts.push(token);
    }
  }
  return parts;
}

function buildDefault({ type }: ColumnPlan, value: string | ColumnDefault): ColumnDefault {
  if (typeof value !== "string") return value;
  return type.kind === "enum" ? { kind: "enumValue", valueId: valueId(type.name, value) } : { kind: "literal", value };
}

function buildColumn(table: string, name: string, plan: ColumnPlan): Column {
  const { type, references, default: value, nullable = false, ...traits } = plan;
  return {
    id: columnId(table, name),
    name,
    type: type.kind === "enum" ? { kind: "enum", enumId: enumId(type.name) } : type,
    nullable,
    ...traits,
    ...(value !== undefined && { default: buildDefault(plan, value) }),
    ...(references && { forRelation: true }),
  };
}

function buildIndex(table: string, plan: TablePlan, { on, unique, where, query }: IndexPlan): Index {
  const parts = on.map((part): IndexPart => {
    const [name = "", direction] = part.split(" ");
    return { kind: "column", columnId: columnId(table, name), ...(direction === "desc" && { descending: true }) };
  });
  return {
    id: derivedId("index", table, query),
    parts,
    queryIds: [queryId(query)],
    ...(unique && { unique }),
    ...(where !== undefined && { where: buildSql(table, plan, where) }),
  };
}

/** The query that an index serves: it looks up the index's leading keys, and reads a page in the order of the rest. */
function buildQuery(table: string, plan: TablePlan, { on, unique, where, query }: IndexPlan): NamedQuery {
  const isKey = (part: string): boolean => !!unique || !!plan.columns[part]?.references;
  const order = on.filter((part) => !isKey(part)).map((part) => part.replace(" desc", " DESC"));
  const conditions = [...on.filter(isKey).map((key, at) => `${key} = $${at + 1}`), ...(where ? [where] : [])];
  const clauses = ` WHERE ${conditions.join(" AND ")}${order.length ? ` ORDER BY ${order.join(", ")} LIMIT 50` : ""}`;
  const sql: SqlText = ["SELECT * FROM ", { kind: "table", id: tableId(table) }, ...buildSql(table, plan, clauses)];
  return { id: queryId(query), name: query, sql };
}

function buildTenancy(table: string, kind: Tenancy["kind"], [first = ""]: string[]): Tenancy {
  return kind === "scoped" ? { kind, paths: [{ relationIds: [], columnId: columnId(table, first) }] } : { kind };
}

const KEY: ColumnPlan = { type: { kind: "uuid" }, default: { kind: "uuid" }, immutable: true };

function buildTable(name: string, plan: TablePlan): Table {
  const { purpose, lifecycle, tenancy, joins, uniques = [], checks = {}, indexes = [] } = plan;
  const columns = joins ? plan.columns : { id: KEY, ...plan.columns };
  const idsOf = (names: string[]): Id[] => names.map((column) => columnId(name, column));
  return {
    ...emptyTable(tableId(name), name),
    purpose,
    lifecycle,
    ...(tenancy && { tenancy: buildTenancy(name, tenancy, Object.keys(plan.columns)) }),
    ...(joins && { junction: "explicit" }),
    columns: Object.entries(columns).map(([column, columnPlan]) => buildColumn(name, column, columnPlan)),
    primaryKey: { id: derivedId("key", name), columnIds: idsOf(joins ?? ["id"]) },
    uniques: uniques.map((names) => ({ id: derivedId("unique", name, ...names), columnIds: idsOf(names) })),
    checks: Object.entries(checks).map(([check, sql]) => ({
      id: derivedId("check", name, check),
      name: `${name}_${check}`,
      sql: buildSql(name, plan, sql),
    })),
    indexes: indexes.map((index) => buildIndex(name, plan, index)),
  };
}

function buildRelations(name: string, { columns }: TablePlan): Relation[] {
  return Object.entries(columns).flatMap(([column, { references }]): Relation[] => {
    if (!references) return [];
    const { table, ...behaviour } = references;
    const target = { kind: "table" as const, tableId: tableId(table), columnIds: [columnId(table, "id")] };
    const id = derivedId("relation", name, column);
    return [
      { id, tableId: tableId(name), columnIds: [columnId(name, column)], target, onUpdate: "cascade", ...behaviour },
    ];
  });
}

export function buildDesign(name: string, blueprint: Blueprint): Design {
  const tables = Object.entries(blueprint.tables);
  return {
    ...emptyDesign(name),
    enums: Object.entries(blueprint.enums).map(([enumName, values]) => ({
      id: enumId(enumName),
      storeId: PRIMARY_STORE_ID,
      name: enumName,
      values: values.map((value) => ({ id: valueId(enumName, value), name: value })),
    })),
    tables: tables.map(([table, plan]) => buildTable(table, plan)),
    relations: tables.flatMap(([table, plan]) => buildRelations(table, plan)),
    review: {
      source: `Started from the ${name} template`,
      origin: "template",
      scope: blueprint.scope,
      assumptions: blueprint.assumptions.map((text) => ({ id: derivedId("assumption", text), text })),
      decisions: blueprint.decisions.map((decision) => ({ id: derivedId("decision", decision.question), ...decision })),
      openQuestions: blueprint.openQuestions.map((question) => ({
        id: derivedId("question", question.text),
        ...question,
      })),
      queries: tables.flatMap(([table, plan]) => (plan.indexes ?? []).map((index) => buildQuery(table, plan, index))),
      acceptedFindings: [],
    },
  };
}
