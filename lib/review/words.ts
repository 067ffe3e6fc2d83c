import { noCase } from "change-case";
import { renderSql, typeLabel, type Quoting } from "@/lib/dialects/sql-text";
import { typeWordsOf } from "@/lib/dialects/store-types";
import type { ReferentialAction, SourceKind } from "@/lib/schema/kinds";
import { columnNames, displayName, type Lookup } from "@/lib/schema/lookup";
import type { ColumnDefault, ColumnType, Id, IndexPart, Relation, SqlText, Tenancy } from "@/lib/schema/model";

/** These words are read, never run, so names go unquoted. */
const FOR_READING: Quoting = { quoteName: (name) => name, quoteText: (text) => `'${text.replaceAll("'", "''")}'` };

export { STORE_LABELS } from "@/lib/schema/kinds";

export const ACTION_LABELS: Record<ReferentialAction, string> = {
  noAction: "No action",
  restrict: "Restrict",
  cascade: "Cascade",
  setNull: "Set null",
  setDefault: "Set default",
};

/** `a`, `a and b`, `a, b and c`. */
export function listInWords(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

export function sourceKindInWords(kind: SourceKind): string {
  return kind === "other" ? "statement" : noCase(kind);
}

export function sqlInWords(lookup: Lookup, sql: SqlText): string {
  return renderSql(FOR_READING, lookup, sql);
}

export function tableInWords(lookup: Lookup, id: Id): string {
  const table = lookup.table(id) ?? lookup.source(id);
  return table ? displayName(lookup, table) : "(deleted table)";
}

export function columnsInWords(lookup: Lookup, ids: readonly Id[]): string {
  return columnNames(lookup, ids).join(", ");
}

export function targetInWords(lookup: Lookup, { target }: Relation): string {
  if (target.kind === "table") {
    return `${tableInWords(lookup, target.tableId)} (${columnsInWords(lookup, target.columnIds)})`;
  }
  const name = target.namespace ? `${target.namespace}.${target.name}` : target.name;
  return target.columns.length ? `${name} (${target.columns.join(", ")})` : name;
}

export function typeInWords(
  lookup: Lookup,
  storeId: Id | undefined,
  typed: { type: ColumnType; array?: true },
): string {
  const store = storeId === undefined ? undefined : lookup.store(storeId);
  return typeLabel(store && typeWordsOf(store.kind), lookup, typed);
}

/** `fillfactor 70, ENGINE InnoDB`, or nothing when none is set. */
export function settingsInWords(settings: Record<string, string | true | undefined>): string {
  const set = Object.entries(settings).filter(([, value]) => value !== undefined);
  return set.map(([name, value]) => (value === true ? name : `${name} ${value}`)).join(", ");
}

function withDetail(text: string, detail: string | undefined): string {
  return detail ? `${text} (${detail})` : text;
}

export function defaultInWords(lookup: Lookup, value: ColumnDefault): string {
  switch (value.kind) {
    case "literal":
      return /^(-?\d+(\.\d+)?|true|false)$/.test(value.value) ? value.value : FOR_READING.quoteText(value.value);
    case "enumValue":
      return lookup.enumValue(value.valueId)?.name ?? "(deleted value)";
    case "list":
      return `[${value.items.map((item) => defaultInWords(lookup, item)).join(", ")}]`;
    case "now":
      return withDetail("current time", value.native);
    case "uuid":
      return withDetail("random UUID", value.native);
    case "autoIncrement":
      return withDetail("auto-increment", value.sequenceName);
    case "identity": {
      const { kind, sequenceName, ...options } = value;
      return withDetail(kind, settingsInWords({ ...options, sequence: sequenceName }));
    }
    case "sequence":
      return `next from ${lookup.sequence(value.sequenceId)?.name ?? "(deleted sequence)"}`;
    case "expression":
      return sqlInWords(lookup, value.sql);
    case "application":
      return `${value.generator}(${value.argument ?? ""}), by the application`;
  }
}

export function indexPartsInWords(lookup: Lookup, parts: readonly IndexPart[]): string {
  const inWords = (part: IndexPart): (string | false | undefined)[] => [
    part.kind === "column" ? columnsInWords(lookup, [part.columnId]) : sqlInWords(lookup, part.sql),
    part.prefixLength !== undefined && `(first ${part.prefixLength})`,
    part.collation && `collate ${part.collation}`,
    part.operatorClass,
    part.descending && "desc",
    part.nulls && `nulls ${part.nulls}`,
  ];
  return parts.map((part) => inWords(part).filter(Boolean).join(" ")).join(", ");
}

export function tenancyInWords(lookup: Lookup, tenancy: Tenancy): string {
  if (tenancy.kind !== "scoped") return tenancy.kind === "root" ? "Its rows are the tenants" : "Shared by all tenants";
  const paths = tenancy.paths.map(({ relationIds, columnId }) => {
    const steps = relationIds.map((id) => {
      const target = lookup.relation(id)?.target;
      return target?.kind === "table" ? tableInWords(lookup, target.tableId) : "(deleted relation)";
    });
    return [...steps, columnsInWords(lookup, [columnId])].join(".");
  });
  return `Scoped to a tenant by ${listInWords(paths)}`;
}
