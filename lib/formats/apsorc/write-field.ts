import { findDialect } from "@/lib/dialects/registry";
import { typeLabel } from "@/lib/dialects/sql-text";
import type { Column } from "@/lib/schema/model";
import type { Lost } from "../losses";
import { isCounted, withoutDomain, type PlainColumn } from "../plain-column";
import { readDefault, spellLiteral, type DefaultValue } from "./defaults";
import { fieldSchema, type Field } from "./file-shape";
import type { Export, PlannedEntity } from "./plan";
import { recall, settingsBeyond } from "./remembered";
import { isCounter, readType, sameType, spellType, STRICT_TYPES, strictSpelling, type TypeSpelling } from "./types";

const STORED_AS = new Map(Object.entries({ array: "text[]", json: "jsonb", float: "numeric" }));

const COUNTERS = new Map(Object.entries({ smallint: "smallserial", integer: "serial", bigint: "bigserial" }));

function writeType(
  { lookup, strict, losses }: Export,
  column: PlainColumn,
  lost: Lost,
): TypeSpelling & Pick<Field, "values"> {
  const { type, array } = column;
  const values = type.kind === "enum" ? lookup.enum(type.enumId)?.values.map(({ name }) => name) : undefined;
  if (values?.length && !array && !(strict && values.includes(""))) return { type: "enum", values };

  const counter = COUNTERS.get(type.kind);
  if (counter && isCounted(column) && !array && !strict) return { type: counter };

  const remembered = recall(column);
  const holds = (spelling: TypeSpelling): boolean =>
    sameType(readType(spelling), type) && (spelling.type === "array") === !!array;
  const usual: TypeSpelling = array ? { type: "array" } : type.kind === "enum" ? { type: "text" } : spellType(type);
  const own = { ...usual, type: remembered.type ?? usual.type, elementType: array && remembered.elementType };
  const foreign = !readType(own) && !array && findDialect("postgresql")?.parseType(own.type);
  const stillTrue =
    (holds(own) || (foreign && foreign.ok && sameType(foreign.value, type))) &&
    !isCounter(own) &&
    (!strict || STRICT_TYPES.has(own.type));
  const spelling = stillTrue ? own : strict ? strictSpelling(usual) : usual;
  if (!stillTrue && !holds(spelling)) {
    const store = lookup.store(lookup.tableOfColumn(column.id)?.storeId ?? "");
    const label = typeLabel(store && findDialect(store.kind), lookup, column).replace(/\(.*\)/s, "(…)");
    const change = STORED_AS.get(spelling.type) ?? spelling.type;
    losses.add("warning", `Apso's nearest type to ${label} is ${change}`, lost);
  }
  return type.kind === "text" && spelling.type === "text" ? { ...spelling, length: remembered.length } : spelling;
}

function writeDefault(
  { lookup, strict, losses }: Export,
  column: PlainColumn,
  field: TypeSpelling,
  lost: Lost,
): DefaultValue {
  const { default: value, type, array } = column;
  const written = recall(column).default;
  const stillTrue =
    written !== undefined && JSON.stringify(readDefault(written, type, !!array)) === JSON.stringify(value);
  if (stillTrue && !(strict && typeof written === "object")) return written;
  if (value?.kind === "literal" && !array) return spellLiteral(value.value, type);
  if (value?.kind === "enumValue") return lookup.enumValue(value.valueId)?.name;
  if (value && !isCounter(field))
    losses.add("warning", "Apso takes only plain values as defaults, so these have none", lost);

  if (field.type !== "enum" && field.type !== "boolean") return undefined;
  if (!strict) return null;
  losses.add("warning", "These gain a default, since Apso gives an enum its first value and a boolean false", lost);
  return undefined;
}

/** A field without its keys and indexes. */
export function writeField(context: Export, entity: PlannedEntity, original: Column): Field {
  const column = withoutDomain(context.lookup, original);
  const lost = { id: column.id, name: `${entity.table.name}.${column.name}` };
  const spelling = writeType(context, column, lost);
  if (column.touchedBy)
    context.losses.add("warning", "Apso refreshes only a column named updated_at, and not these", lost);
  return {
    name: entity.names.get(column.id) ?? column.name,
    ...spelling,
    nullable: column.nullable || undefined,
    default: writeDefault(context, column, spelling, lost),
    ...settingsBeyond(fieldSchema, recall(column).settings),
  };
}
