import { LIMITS } from "@/lib/schema/kinds";
import type { Lookup } from "@/lib/schema/lookup";
import type { Enum, SqlReference, SqlText, Table } from "@/lib/schema/model";
import { fail, placeFinder, succeed, type Outcome } from "@/lib/schema/outcome";
import { depthChange, is, isName, nameEnd, tokenize, type Token } from "./lexer";
import { DEFAULT_NAMESPACE, isReserved } from "./quoting";
import { spliced, type Replacement } from "./splice";

/** What may stand between an enum column and a value that it is compared with. */
const COMPARISON = ["=", "<>", "!=", "<", "<=", ">", ">=", "is", "not", "distinct", "from", "in", "between"];
const LIST = ["any", "all", "array", "(", "[", ","];
/** Words that go on with a type's name. */
const TYPE_WORDS = ["precision", "varying", "with", "without", "time", "zone"];

function findFault(tokens: readonly Token[]): { token: Token; message: string } | undefined {
  const open: Token[] = [];
  for (const token of tokens) {
    const change = depthChange(token);
    if (token.kind === "unclosed") return { token, message: `This ${token.value} is never closed.` };
    if (is(token, ";", "\\") || (is(token, ",") && !open.length)) {
      return { token, message: `One expression cannot hold this "${token.value}".` };
    }
    if (change > 0 && open.push(token) > LIMITS.expressionDepth) {
      return { token, message: `The expression is nested more than ${LIMITS.expressionDepth} deep.` };
    }
    if (change < 0 && open.pop()?.value !== (token.value === ")" ? "(" : "[")) {
      return { token, message: `This "${token.value}" closes nothing.` };
    }
  }
  const last = tokens.at(-1);
  if (open[0]) return { token: open[0], message: `This "${open[0].value}" is never closed.` };
  const dangles = last && ((last.kind === "symbol" && !depthChange(last)) || is(last, "and", "or", "not", "is", "in"));
  return dangles ? { token: last, message: `Something must follow "${last.value}".` } : undefined;
}

function findNamed<Item extends Pick<Table, "name" | "namespaceId">>(
  items: readonly Item[],
  lookup: Lookup,
  name: string | undefined,
  qualifier = DEFAULT_NAMESPACE,
): Item | undefined {
  return items.find(
    (item) => item.name === name && (lookup.namespace(item.namespaceId)?.name ?? DEFAULT_NAMESPACE) === qualifier,
  );
}

function findReferences(tokens: readonly Token[], table: Table, lookup: Lookup): Map<number, Replacement> {
  const found = new Map<number, Replacement>();
  const put = (first: number, last: number, reference: SqlReference): unknown =>
    found.set(first, { last, parts: [reference] });
  const putValue = (at: number, type: Enum | undefined): void => {
    const token = tokens[at];
    const value = token?.kind === "string" && type?.values.find(({ name }) => name === token.value);
    if (value) put(at, at, { kind: "enumValue", id: value.id });
  };
  const putTable = (at: number, { value }: Token): void => {
    const [name, qualifier] = tokenize(value).filter(isName).reverse();
    const named = findNamed(lookup.design.tables, lookup, name?.value, qualifier?.value);
    if (named) put(at, at, { kind: "table", id: named.id, inString: true });
  };
  const columns = new Map(table.columns.map((column) => [column.name, column]));
  let compared: Enum | undefined;

  for (let at = 0, token = tokens[0]; token; token = tokens[++at]) {
    const first = at;
    if (token.kind === "string" && is(tokens[at + 1], "::") && is(tokens[at + 2], "regclass")) putTable(at, token);
    else if (token.kind === "string") putValue(at, compared);
    else if (!is(token, ...COMPARISON, ...LIST)) compared = undefined;
    if (!isName(token)) continue;

    at = nameEnd(tokens, first);
    const name = tokens[at]?.value ?? "";
    const qualifier = at > first ? tokens[at - 2]?.value : undefined;
    const [before, after] = [tokens[first - 1], tokens[at + 1]];
    if (is(before, "::", "as")) {
      const type = findNamed([...lookup.design.enums, ...lookup.design.domains], lookup, name, qualifier);
      if (type) put(first, at, { kind: "type", id: type.id });
      if (type) putValue(first - 2, lookup.enum(type.id));
      while (is(tokens[at + 1], ...TYPE_WORDS)) at++;
      continue;
    }
    const isKeyword =
      token.kind === "word" &&
      ((!qualifier && isReserved(name)) ||
        (is(before, "(") && is(tokens[first - 2], "extract")) ||
        (is(before, "at") && name === "time") ||
        after?.kind === "string");
    const column = columns.get(name);
    if (!column || isKeyword || is(after, "(", "=>") || is(before, "collate", ".")) continue;
    if (qualifier !== undefined && qualifier !== table.name) continue;
    put(first, at, { kind: "column", id: column.id });
    compared = column.type.kind === "enum" ? lookup.enum(column.type.enumId) : undefined;
    if (is(before, ...COMPARISON)) putValue(first - 2, compared);
  }
  return found;
}

/** Works from tokens alone, so that a page can call it at each keystroke without loading the parser. */
export function parseExpression(text: string, table: Table, lookup: Lookup): Outcome<SqlText> {
  const tokens = tokenize(text);
  if (!tokens.length) return fail({ message: "The expression is empty." });
  const faultAt = (token: Token, message: string): Outcome<never> => {
    const { line, column } = placeFinder({ path: "", text })(token.start);
    return fail({ line, column, message });
  };
  const fault = findFault(tokens);
  if (fault) return faultAt(fault.token, fault.message);

  const replacements = findReferences(tokens, table, lookup);
  // A name that is compared, and is neither a keyword nor a type, can only be meant as a column.
  const stranger = tokens.find(
    (token, at) =>
      (token.kind === "name" || (token.kind === "word" && !isReserved(token.value) && token.value !== "value")) &&
      !replacements.has(at) &&
      (at === 0 || is(tokens[at - 1], "(", "and", "or", "not")) &&
      is(tokens[at + 1], "=", "<>", "!=", "<", "<=", ">", ">=", "is"),
  );
  if (stranger) {
    const near = table.columns.find(({ name }) => name.toLowerCase() === stranger.value.toLowerCase());
    const hint = near ? ` Write "${near.name}", with the quotes.` : "";
    return faultAt(stranger, `${table.name} has no column ${stranger.value}.${hint}`);
  }
  return succeed(spliced({ text, tokens, replacements }, 0, tokens.length));
}
