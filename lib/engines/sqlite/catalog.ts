import type { Database } from "@sqlite.org/sqlite-wasm";
import { tokensOf } from "@/lib/dialects/ddl/text/lexer";
import { closingAt, isName, splitAtCommas, type Token } from "@/lib/dialects/ddl/text/token";
import type { Catalog } from "../postgresql/catalog";
import { attempt, texts } from "./database";

const OBJECTS = `
  SELECT type, name, sql FROM sqlite_schema
  WHERE sql NOT NULL AND name NOT LIKE 'sqlite\\_%' ESCAPE '\\'
    AND name NOT IN (SELECT name FROM pragma_table_list WHERE type = 'shadow')`;
const FOREIGN_KEYS = `
  SELECT printf('(%s) references %s (%s) on update %s on delete %s',
    group_concat("from"), "table", group_concat("to"), on_update, on_delete)
  FROM pragma_foreign_key_list(?) GROUP BY id`;
const CONSTRAINT = /^(PRIMARY|UNIQUE|CHECK|FOREIGN)$/;

/** SQLite keeps what was typed, and a rename changes the quotes. Brackets and constraints' names do not count either. */
function textOf(tokens: readonly Token[]): string {
  const isIdle = ({ key }: Token, at: number): boolean =>
    key === "(" || key === ")" || key === "CONSTRAINT" || tokens[at - 1]?.key === "CONSTRAINT";
  const spell = (token: Token): string => (isName(token) ? token.value.toLowerCase() : token.raw.replace("!=", "<>"));
  return tokens.flatMap((token, at) => (isIdle(token, at) ? [] : spell(token))).join(" ");
}

/** Checks, collations and expressions show nowhere but in the table's text. */
function* tableFacts(database: Database, name: string, tokens: Token[]): Generator<[string, string]> {
  const open = tokens.findIndex(({ key }) => key === "(");
  const close = closingAt(tokens, open);
  const rules = texts(database, FOREIGN_KEYS, name).map((rule) => rule.toLowerCase());
  for (const item of splitAtCommas(tokens.slice(open + 1, close))) {
    const [head] = item[0]?.key === "CONSTRAINT" ? item.slice(2) : item;
    // An added column holds its own foreign key, where a new table lists it at the end.
    const link = item.findIndex(({ key }) => key === "REFERENCES");
    if (link >= 0 && item.some(({ key }) => key === "DEFERRED")) rules.push("a deferred foreign key");
    if (!CONSTRAINT.test(head?.key ?? "")) {
      yield [`column ${name}.${head?.value}`, textOf(item.slice(1, link < 0 ? undefined : link))];
    } else if (link < 0) rules.push(textOf(item));
  }
  yield [`table ${name}`, [textOf(tokens.slice(close + 1)) || [], rules.sort()].flat().join(", ")];
}

/** SQLite takes a view that names what is not there, and complains only when it is read. */
function viewFacts(database: Database, name: string): string {
  const complaint = attempt(database, `SELECT * FROM "${name.replaceAll('"', '""')}" LIMIT 0`);
  return complaint ?? texts(database, "SELECT name FROM pragma_table_xinfo(?) ORDER BY 1", name).join(" ");
}

/** Each of the user's objects, and what the engine says about it. The order of columns is no fact. */
export function readCatalog(database: Database): Catalog {
  const catalog = new Map<string, string>();
  for (const row of database.selectArrays(OBJECTS)) {
    const [type = "", name = "", sql = ""] = row.map(String);
    const tokens = tokensOf(sql, "sqlite");
    if (type === "table" && tokens[1]?.key !== "VIRTUAL") {
      for (const [object, facts] of tableFacts(database, name, tokens)) catalog.set(object, facts);
    } else {
      catalog.set(`${type} ${name}`, textOf(tokens) + (type === "view" ? `, ${viewFacts(database, name)}` : ""));
    }
  }
  return catalog;
}
