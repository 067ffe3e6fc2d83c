import { isMysql } from "../../ddl/engine";
import type { Conversion } from "../conversion";
import { asText, asValue, BINDING, call, held, isNumeric, joined, refuse, term, type Term } from "./terms";

export const AGGREGATES = new Set(["COUNT", "SUM", "AVG", "MIN", "MAX"]);
const TEXT_FUNCTIONS = new Map(Object.entries({ LOWER: 1, UPPER: 1, TRIM: 1, LTRIM: 1, RTRIM: 1, REPLACE: 3 }));
const SYNONYMS = new Map(
  Object.entries({
    BTRIM: "TRIM",
    LCASE: "LOWER",
    UCASE: "UPPER",
    IFNULL: "COALESCE",
    ISNULL: "COALESCE",
    SUBSTR: "SUBSTRING",
    CHARACTER_LENGTH: "CHAR_LENGTH",
    LEN: "CHAR_LENGTH",
  }),
);

/** Text joined so that one NULL makes the whole NULL. */
export function concatenation({ to }: Conversion, items: readonly Term[]): Term {
  const texts = items.map((item) => asText(to, item));
  if (isMysql(to.id)) return call("text", "CONCAT", texts);
  return term(
    "text",
    BINDING.sum,
    joined(
      texts.map((item) => held(item, item.type === "text" ? BINDING.sum : BINDING.whole)),
      to.id === "sqlserver" ? " + " : " || ",
    ),
  );
}

/** MySQL's `/` never drops the remainder, and the others' does between whole numbers. */
export function arithmetic({ from, to }: Conversion, left: Term, operator: string, right: Term): Term {
  if (!isNumeric(left) || !isNumeric(right)) return refuse(`${operator} on what is not a number`);
  const isWhole = left.type === "integer" && right.type === "integer";
  if (!isWhole && (operator === "%" || operator === "DIV")) return refuse(`${operator} on fractions`);
  const binding = operator === "+" || operator === "-" ? BINDING.sum : BINDING.product;
  const keepsRemainder = operator === "/" && isMysql(from.id);
  let spelling = operator;
  if (isWhole && (operator === "/" || operator === "DIV")) {
    spelling = keepsRemainder ? "* 1.0 /" : isMysql(to.id) ? "DIV" : "/";
  }
  return term(
    isWhole && !keepsRemainder ? "integer" : "number",
    binding,
    held(left, binding),
    ` ${spelling} `,
    held(right, binding + 1),
  );
}

/** The functions that mean the same in every engine. `unify` gives terms one type. */
export function functionCall(
  conversion: Conversion,
  written: string,
  given: Term[],
  unify: (items: Term[]) => Term[],
): Term {
  const { from, to } = conversion;
  // MySQL's LENGTH counts bytes.
  const name = written === "LENGTH" && !isMysql(from.id) ? "CHAR_LENGTH" : (SYNONYMS.get(written) ?? written);
  const items = given.map((item) => asValue(to, item));
  const [first, ...rest] = items;
  if (!first) return refuse(`${written}()`);
  if (TEXT_FUNCTIONS.get(name) === items.length)
    return call(
      "text",
      name,
      items.map((item) => asText(to, item)),
    );
  if (name === "CHAR_LENGTH" && !rest.length) {
    return call("integer", to.id === "sqlserver" ? "LEN" : to.id === "sqlite" ? "LENGTH" : name, [asText(to, first)]);
  }
  if (name === "SUBSTRING" && rest.length === 2 && rest.every(({ value = "" }) => /^[1-9]\d*$/.test(value))) {
    return call("text", to.id === "sqlite" ? "SUBSTR" : name, [asText(to, first), ...rest]);
  }
  if ((name === "COALESCE" && rest.length) || (name === "NULLIF" && rest.length === 1)) {
    const unified = unify(items);
    return { ...call(commonType(unified), name, unified), enumId: unified.find(({ enumId }) => enumId)?.enumId };
  }
  if (name === "CONCAT" && rest.length) {
    // Outside MySQL, CONCAT passes over NULL.
    const orEmpty = (item: Term): Term =>
      item.value === undefined
        ? call("text", "COALESCE", [asText(to, item), term("literal", BINDING.whole, "''")])
        : item;
    return concatenation(conversion, isMysql(from.id) ? items : items.map(orEmpty));
  }
  if (name === "ABS" && !rest.length && isNumeric(first)) return call(first.type, name, items);
  if (name === "ROUND" && isNumeric(first) && rest.length < 2 && rest.every(({ value = "" }) => /^\d+$/.test(value))) {
    const exact = to.id === "postgresql" ? term("number", BINDING.whole, "CAST(", first.sql, " AS numeric)") : first;
    return call("number", name, [exact, rest[0] ?? term("integer", BINDING.whole, "0")]);
  }
  return refuse(`${written}()`);
}

export function commonType(items: readonly Term[]): Term["type"] {
  const types = items.map(({ type }) => type).filter((type) => type !== "null" && type !== "literal");
  return types.includes("number") ? "number" : (types[0] ?? "text");
}

export function aggregate(name: string, item: Term, isDistinct: boolean): Term {
  const isOrdered = isNumeric(item) || item.type === "text" || item.type === "time";
  if (name !== "COUNT" && !(name === "MIN" || name === "MAX" ? isOrdered : isNumeric(item)))
    refuse(`${name}() of such a value`);
  // SQL Server's average of whole numbers is a whole number.
  const sql = name === "AVG" && item.type === "integer" ? [...held(item, BINDING.product), " * 1.0"] : item.sql;
  const type = name === "COUNT" ? "integer" : name === "AVG" ? "number" : item.type;
  return term(type, BINDING.whole, `${name}(${isDistinct ? "DISTINCT " : ""}`, sql, ")");
}
