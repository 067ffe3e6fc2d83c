import { wordSet } from "../code/language";
import { javascript } from "../code/javascript";
import type { Piece } from "../code/layout";
import { tsOptions, tsStrings } from "../code/typescript-layout";
import { lengthOf } from "../orm/fields";
import type { Field } from "../orm/model";
import { driverType } from "../orm/typescript";
import { builder, type WriteContext } from "./write-context";

/** A builder's name, and what follows the column's name in its call. */
type Builder = [name: string, settings?: Record<string, Piece> | string];

const PG_PLAIN = wordSet(
  "boolean smallint integer real text uuid date json jsonb inet cidr macaddr macaddr8 point line",
);
const MYSQL_PLAIN = wordSet("text tinytext mediumtext longtext json year");
const SERIALS = new Map(Object.entries({ smallint: "smallserial", integer: "serial", bigint: "bigserial" }));

/** A counter stays far below 2^53, where a number would begin to round. */
function bigintMode({ view }: WriteContext, field: Field): string {
  const tableId = view.lookup.tableOfColumn(field.id)?.id ?? "";
  const refersToCounter = view.lookup.relationsFrom(tableId).some(({ columnIds, target }) => {
    const referenced = target.kind === "table" && target.columnIds[columnIds.indexOf(field.id)];
    return referenced && view.field(referenced)?.counted;
  });
  return field.counted || refersToCounter ? '"number"' : '"bigint"';
}

export function isSerial({ core }: WriteContext, { column, type }: Field): boolean {
  return core === "pg" && column.default?.kind === "autoIncrement" && SERIALS.has(type.name);
}

function pgBuilder(context: WriteContext, field: Field): Builder | undefined {
  const { name, sizes } = field.type;
  const [size, scale] = sizes;
  const mode = name === "bigint" && bigintMode(context, field);
  if (mode || isSerial(context, field)) return [(isSerial(context, field) && SERIALS.get(name)) || name, { mode }];
  if (PG_PLAIN.has(name)) return [name];
  if (name === "double precision") return ["doublePrecision"];
  if (name === "varchar" || name === "char") return [name, { length: size }];
  if (name === "numeric") return [name, { precision: size, scale }];
  if (name === "interval") return [name, { precision: size }];
  if (/^time(stamp)?(tz)?$/.test(name)) {
    return [name.replace(/tz$/, ""), { precision: size, withTimezone: name.endsWith("tz") && "true" }];
  }
  return /^(bit|vector|halfvec|sparsevec)$/.test(name) && size ? [name, { dimensions: size }] : undefined;
}

function mysqlBuilder(context: WriteContext, field: Field): Builder | undefined {
  const { name, sizes, sql } = field.type;
  const [size, scale] = sizes;
  const unsigned = field.type.unsigned && "true";
  if (field.enum) return ["mysqlEnum", tsStrings(field.enum.members.map(({ value }) => value.name))];
  if (sql === "tinyint(1)") return ["boolean"];
  if (MYSQL_PLAIN.has(name)) return [name];
  if (/^(tiny|small|medium|big)?int$/.test(name))
    return [name, { mode: name === "bigint" && bigintMode(context, field), unsigned }];
  if (/^(decimal|double|float)$/.test(name)) return [name, { precision: size, scale, unsigned }];
  if (/^n?(var)?char$/.test(name)) return [name.replace(/^n/, ""), { length: size }];
  if (name === "date") return [name, { mode: '"string"' }];
  return /^(datetime|timestamp|time)$/.test(name) ? [name, { fsp: size }] : undefined;
}

function sqliteBuilder(field: Field): Builder {
  const { kind } = field.column.type;
  if (field.enum) return ["text", { enum: tsStrings(field.enum.members.map(({ value }) => value.name)) }];
  if (kind === "boolean") return ["integer", { mode: '"boolean"' }];
  if (kind === "smallint" || kind === "integer" || kind === "bigint") return ["integer"];
  if (kind === "real" || kind === "double") return ["real"];
  if (kind === "decimal") return ["numeric"];
  if (kind === "binary") return ["blob", { mode: '"buffer"' }];
  return ["text", { mode: kind === "json" && '"json"', length: lengthOf(field)?.toString() }];
}

function customType(context: WriteContext, field: Field): string {
  const { sql, name: typeName } = field.type;
  const known = context.customTypes.get(sql);
  if (known) return known.name;
  const name = context.constants.claim(typeName, `${typeName} type`);
  const factory = `${builder(context, "customType")}<{ data: ${driverType(context.view, field)} }>`;
  context.customTypes.set(sql, {
    name,
    text: `const ${name} = ${factory}({ dataType: () => ${javascript.string(sql)} });`,
  });
  return name;
}

/** The call that starts a column: `varchar("email", { length: 320 })`. */
export function typeCall(context: WriteContext, field: Field): string {
  const { core, names } = context;
  const column = javascript.string(field.column.name);
  if (core === "pg" && field.enum) return `${names.get(field.enum.source.id)}(${column})`;
  const found = core === "sqlite" ? sqliteBuilder(field) : (core === "pg" ? pgBuilder : mysqlBuilder)(context, field);
  if (!found) return `${customType(context, field)}(${column})`;
  const [name, settings = {}] = found;
  const rest = typeof settings === "string" ? settings : tsOptions(settings);
  return `${builder(context, name)}(${rest ? `${column}, ${rest}` : column})`;
}
