import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import pluralize from "pluralize";
import type { ReferentialAction } from "@/lib/schema/kinds";
import type { IndexPart, Key, Relation, Table } from "@/lib/schema/model";
import { flag, targetIn } from "../design-builder";
import { textOf, textsOf, type Call, type Value } from "./parse";
import { splitName, type Context } from "./read-column";

const ACTIONS = new Map<string | undefined, ReferentialAction>([
  ["cascade", "cascade"],
  ["nullify", "setNull"],
  ["restrict", "restrict"],
]);

/** Rails leaves a constraint's name out of the file when it is the one that it would derive. */
function nameOf({ options }: Call, prefix: string, ...identity: string[]): string {
  return (
    textOf(options.get("name")) ?? `${prefix}_rails_${bytesToHex(sha256(utf8ToBytes(identity.join("_")))).slice(0, 10)}`
  );
}

function deferralOf({ options }: Call): Key["deferral"] {
  const value = options.get("deferrable");
  return value === "deferred" ? "deferred" : value ? "immediate" : undefined;
}

/** An option that is given once for all columns, or in a hash by column. */
function forColumn(value: Value | undefined, name: string): string | undefined {
  return textOf(value instanceof Map ? value.get(name) : value);
}

/** Splits `lower(name), id DESC` at the commas outside brackets and quotes. */
function splitExpressions(sql: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const [piece] of sql.matchAll(/'[^']*'|"[^"]*"|[^]/g)) {
    depth += Number(piece === "(" || piece === "[") - Number(piece === ")" || piece === "]");
    if (piece === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += piece;
  }
  return parts.map((part) => part.trim());
}

function orderOf(words: string): Pick<IndexPart, "descending" | "nulls"> {
  const descending = /desc/i.test(words);
  const nulls = /nulls first/i.test(words) ? "first" : /nulls last/i.test(words) ? "last" : undefined;
  return { descending: flag(descending), nulls: nulls === (descending ? "first" : "last") ? undefined : nulls };
}

function readExpressionPart(context: Context, table: Table, text: string, call: Call): IndexPart {
  const suffix = /(?: ([\w.]+_ops))?( asc| desc)?( nulls \w+)?$/i.exec(text);
  const body = text.slice(0, suffix?.index);
  const details = { operatorClass: suffix?.[1], ...orderOf((suffix?.[2] ?? "") + (suffix?.[3] ?? "")) };
  const column = context.builder.findColumn(table, body.replace(/^["`](.*)["`]$/, "$1"));
  if (column) return { kind: "column", columnId: column.id, ...details };
  return { kind: "expression", sql: context.builder.sql(table, body, context.placeOf(call)), ...details };
}

export function readIndex(context: Context, table: Table, call: Call): void {
  const { builder } = context;
  const { options, values } = call;
  const place = context.placeOf(call);
  const expression = typeof values[0] === "string" && /\W/.test(values[0]) ? values[0] : undefined;
  const names = expression ? [] : textsOf(values[0]);
  const columns = builder.requireColumns(table, names, place);
  const included = builder.requireColumns(table, textsOf(options.get("include")), place);
  if (!columns || !included) return;

  const plainParts = columns.map(({ id, name }): IndexPart => ({
    kind: "column",
    columnId: id,
    operatorClass: forColumn(options.get("opclass"), name),
    prefixLength: Math.trunc(Number(forColumn(options.get("length"), name))) || undefined,
    ...orderOf(forColumn(options.get("order"), name) ?? ""),
  }));
  const method = textOf(options.get("using") ?? options.get("type"));
  const where = textOf(options.get("where"));
  builder.addIndex(table, columns, {
    name: textOf(options.get("name")) ?? `index_${table.name}_on_${names.join("_and_")}`,
    parts: expression
      ? splitExpressions(expression).map((text) => readExpressionPart(context, table, text, call))
      : plainParts,
    unique: flag(options.get("unique")),
    nullsNotDistinct: flag(options.get("nulls_not_distinct")),
    method: method === "btree" ? undefined : method,
    include: included.length > 0 ? included.map(({ id }) => id) : undefined,
    where: where ? builder.sql(table, where, place) : undefined,
    comment: textOf(options.get("comment")),
  });
}

export function readCheck({ builder, placeOf }: Context, table: Table, call: Call): void {
  const text = textOf(call.values[0]) ?? "";
  const name = nameOf(call, "chk", table.name, text, "chk");
  const notValid = flag(call.options.get("validate") === false);
  table.checks.push({
    id: builder.id(table.id, "check", name),
    name,
    sql: builder.sql(table, text, placeOf(call)),
    notValid,
  });
}

export function readUnique({ builder, placeOf }: Context, table: Table, call: Call): void {
  const names = textsOf(call.values[0]);
  const columns = builder.requireColumns(table, names, placeOf(call));
  if (!columns) return;
  builder.addUnique(table, columns, {
    name: nameOf(call, "uniq", table.name, names.join("_and_"), "unique"),
    deferral: deferralOf(call),
    nullsNotDistinct: flag(call.options.get("nulls_not_distinct")),
  });
}

export function readExclusion({ builder, placeOf }: Context, table: Table, call: Call): void {
  const elements = textOf(call.values[0]) ?? "";
  const [using, where] = [textOf(call.options.get("using")), textOf(call.options.get("where"))];
  const text = `${using ? `USING ${using} ` : ""}(${elements})${where ? ` WHERE (${where})` : ""}`;
  const name = nameOf(call, "excl", table.name, elements, "excl");
  table.exclusions.push({
    id: builder.id(table.id, "exclusion", name),
    name,
    sql: builder.sql(table, text, placeOf(call)),
    deferral: deferralOf(call),
  });
}

export function readForeignKey({ builder, placeOf }: Context, table: Table, call: Call): void {
  const { options } = call;
  const [targetName, namespace] = splitName(textOf(call.values[0]) ?? "");
  const names = textsOf(options.get("column") ?? `${pluralize.singular(targetName)}_id`);
  const keyNames = textsOf(options.get("primary_key") ?? "id");
  const columns = builder.requireColumns(table, names, placeOf(call));
  const targetTable = builder.findTable(targetName, namespace);
  const keys = targetTable && builder.requireColumns(targetTable, keyNames, placeOf(call));
  if (!columns || (targetTable && !keys)) return;
  const target: Relation["target"] =
    targetTable && keys
      ? targetIn(targetTable, keys)
      : { kind: "external", namespace, name: targetName, columns: keyNames };
  builder.addRelation(table, columns, target, {
    name: nameOf(call, "fk", table.name, names.join("_and_"), "fk"),
    onDelete: ACTIONS.get(textOf(options.get("on_delete"))) ?? "noAction",
    onUpdate: ACTIONS.get(textOf(options.get("on_update"))) ?? "noAction",
    deferral: deferralOf(call),
    notValid: flag(options.get("validate") === false),
  });
}
