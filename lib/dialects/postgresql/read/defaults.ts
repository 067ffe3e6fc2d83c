import type { Node } from "libpg-query";
import type { ColumnDefault, ColumnType } from "@/lib/schema/model";
import { quoteText } from "../quoting";
import { baseType, isNumberType, NOW_SPELLINGS, UUID_SPELLINGS, type Typed } from "../write/columns";
import type { Catalog } from "./catalog";
import { expectType, readExpression, readRelationString } from "./expressions";
import { flag, nodeAs, stringsOf, valueOf } from "./nodes";
import { refuse } from "./refusal";
import { NO_SCOPE } from "./scope";
import type { Span, Statement } from "./statement";
import { isSameType, readType, uncast, withoutModifiers } from "./type-names";

// A default takes a portable form only where writing that form gives PostgreSQL the very same expression.

type Value = Extract<ColumnDefault, { kind: "literal" | "enumValue" }>;

const NUMBER = /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const ARRAY_ITEM = /\s*(?:"((?:[^"\\]|\\.)*)"|([^\s",{}\\]+(?: +[^\s",{}\\]+)*))\s*(?:,|$)/gy;

/** The type that PostgreSQL gives a bare number. */
function numberType(text: string): ColumnType {
  if (!/^-?\d{1,19}$/.test(text)) return { kind: "decimal" };
  const number = BigInt(text);
  return {
    kind:
      BigInt.asIntN(32, number) === number ? "integer" : BigInt.asIntN(64, number) === number ? "bigint" : "decimal",
  };
}

export function valueFor(catalog: Catalog, type: ColumnType, value: string): Value | undefined {
  if (type.kind === "enum") {
    const found = catalog.find("member", type.enumId, value);
    return found && { kind: "enumValue", valueId: found.item.id };
  }
  if (type.kind !== "boolean") return { kind: "literal", value };
  const isTrue = /^(t|true|y|yes|on|1)$/i.test(value);
  return isTrue || /^(f|false|n|no|off|0)$/i.test(value) ? { kind: "literal", value: String(isTrue) } : undefined;
}

/** A constant, bare or under one cast, with the type that it has of itself. A bare string has none. */
function constantOf(statement: Statement, node: Node | undefined): { text: string; typed?: Typed } | undefined {
  const cast = nodeAs("TypeCast", node);
  const constant = nodeAs("A_Const", cast?.arg ?? node);
  const text = constant && valueOf({ A_Const: constant });
  if (!constant || text === undefined) return undefined;
  const own: Typed | undefined = constant.sval
    ? undefined
    : { type: constant.boolval ? { kind: "boolean" } : numberType(text) };
  const typed = cast ? readType(statement, cast.typeName) : own;
  const isExact = !own || (typed && isSameType(own, typed) && (constant.boolval ?? NUMBER.test(text)));
  return isExact ? { text, typed } : undefined;
}

function scalarValue(statement: Statement, node: Node | undefined, type: ColumnType): Value | undefined {
  const constant = constantOf(statement, node);
  if (!constant) return undefined;
  const plain = withoutModifiers({ type });
  const written = isNumberType(type) && NUMBER.test(constant.text) ? { type: numberType(constant.text) } : plain;
  if (!isSameType(constant.typed ?? plain, written)) return undefined;
  const value = valueFor(statement.catalog, type, constant.text);
  if (value || type.kind !== "enum") return value;
  return refuse(`The enum ${statement.catalog.get(type.enumId)?.item.name} has no value ${quoteText(constant.text)}.`);
}

/** The items of `{a,"b c"}`, or nothing for an array with nulls, bounds or more dimensions. */
function arrayItems(text: string): string[] | undefined {
  const inside = /^\{([^]*)\}$/.exec(text)?.[1];
  if (inside === undefined || inside.length > 10_000) return undefined;
  const matches = [...inside.matchAll(ARRAY_ITEM)];
  const isWhole = matches.reduce((length, [match]) => length + match.length, 0) === inside.length;
  if (!isWhole || matches.some(([, , bare]) => bare?.toLowerCase() === "null")) return undefined;
  return matches.map(([, quoted, bare]) => bare ?? quoted?.replace(/\\(.)/g, "$1") ?? "");
}

function listValue(statement: Statement, node: Node, typed: Typed): ColumnDefault | undefined {
  const plain = withoutModifiers(typed);
  const constant = constantOf(statement, node);
  const cast = nodeAs("TypeCast", node);
  const array = nodeAs("A_ArrayExpr", cast?.arg ?? node);
  let items: (Value | undefined)[] | undefined;
  if (constant && isSameType(constant.typed ?? plain, plain)) {
    items = arrayItems(constant.text)?.map((text) => valueFor(statement.catalog, typed.type, text));
  } else if (array) {
    const { elements = [] } = array;
    const typeOf = (element: Node): Typed => constantOf(statement, element)?.typed ?? { type: { kind: "text" } };
    const types = cast
      ? [readType(statement, cast.typeName)]
      : elements.map((element): Typed => ({ ...typeOf(element), array: true }));
    if (types.every((type) => isSameType(type, typed))) {
      items = elements.map((element) => scalarValue(statement, element, typed.type));
    }
  }
  return items?.every((item) => item !== undefined) ? { kind: "list", items, asString: flag(constant) } : undefined;
}

function callValue(statement: Statement, node: Node, text: string): ColumnDefault | undefined {
  if (NOW_SPELLINGS.test(text)) {
    const native = text.endsWith("()") ? text.toLowerCase() : text.toUpperCase();
    return native === "CURRENT_TIMESTAMP" ? { kind: "now" } : { kind: "now", native };
  }
  const call = nodeAs("FuncCall", node);
  const name = stringsOf(call?.funcname)
    .join(".")
    .replace(/^pg_catalog\./, "");
  if (call && !call.args && name === "now") return { kind: "now", native: "now()" };
  if (UUID_SPELLINGS.test(text.replaceAll('"', ""))) {
    const native = text.replaceAll('"', "").toLowerCase();
    return name === "gen_random_uuid" ? { kind: "uuid" } : { kind: "uuid", native };
  }
  const [argument] = name === "nextval" ? (call?.args ?? []) : [];
  const cast = nodeAs("TypeCast", argument);
  const isDirect = !cast || (stringsOf(cast.typeName?.names).at(-1) === "regclass" && !!nodeAs("A_Const", cast.arg));
  const sequence = argument && isDirect ? readRelationString(statement, argument) : undefined;
  return sequence?.kind === "sequence" ? { kind: "sequence", sequenceId: sequence.item.id } : undefined;
}

export function readDefault(statement: Statement, node: Node, span: Span, typed: Typed): ColumnDefault | undefined {
  if (nodeAs("A_Const", uncast(node))?.isnull) {
    // PostgreSQL keeps a null default only where it has to fit the null to a length or a domain.
    const { kind } = typed.type;
    const isKept = kind === "domain" || (kind !== "interval" && !isSameType(typed, withoutModifiers(typed)));
    return isKept ? { kind: "expression", sql: ["NULL"] } : undefined;
  }
  const base = baseType(statement.catalog, typed);
  const value = base.array ? typed.array && listValue(statement, node, typed) : scalarValue(statement, node, base.type);
  if (value) return value;

  readExpression(statement, node, NO_SCOPE);
  expectType(statement, node, typed);
  const sql = statement.expression(span);
  const [text] = sql;
  return (
    callValue(statement, node, sql.length === 1 && typeof text === "string" ? text : "") ?? { kind: "expression", sql }
  );
}
