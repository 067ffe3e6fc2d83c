import type { Sequence } from "@/lib/schema/model";
import { parseIndexOptions, parseIndexType, parseParts } from "../parse/constraints";
import type { AlterationSyntax, IndexSyntax } from "../parse/syntax";
import { parseTypeTokens } from "../parse/types";
import type { Cursor } from "../text/cursor";
import { textOf, wordSet, type Token } from "../text/token";
import { tidy } from "../values";
import { alterTable, findNamed } from "./alter-table";
import { keyOf, sourceKey, type Catalog } from "./catalog";
import { readType } from "./columns";
import { createTable } from "./create-table";
import { createSource } from "./sources";
import { PresenceError } from "./table-draft";

const INDEX_WORDS = wordSet(
  "UNIQUE FULLTEXT SPATIAL VECTOR CLUSTERED NONCLUSTERED COLUMNSTORE PRIMARY XML SELECTIVE ONLINE OFFLINE",
);
/** SQL Server's indexes that are no B-tree over columns are kept as their statements. */
const SOURCE_INDEX_WORDS = wordSet("FULLTEXT SPATIAL VECTOR XML");
const NAMED_SOURCES = [
  ["VIEW"],
  ["TRIGGER"],
  ["FUNCTION"],
  ["AGGREGATE", "FUNCTION"],
  ["PROCEDURE"],
  ["PROC"],
  ["EVENT"],
  ["VIRTUAL", "TABLE"],
  ["SYNONYM"],
  ["XML", "SCHEMA", "COLLECTION"],
  ["FULLTEXT", "CATALOG"],
  ["PARTITION", "FUNCTION"],
  ["PARTITION", "SCHEME"],
  ["SECURITY", "POLICY"],
];
const DROP_WORDS: Record<string, string> = {
  PROC: "PROCEDURE",
  "VIRTUAL TABLE": "TABLE",
  "AGGREGATE FUNCTION": "FUNCTION",
};

/** The kind of source object at the cursor, as `DROP` calls it. */
export function acceptSourceWord(cursor: Cursor): string | undefined {
  const word = NAMED_SOURCES.find((words) => cursor.accept(...words))?.join(" ");
  return word && (DROP_WORDS[word] ?? word);
}

function createIndex(catalog: Catalog, cursor: Cursor, words: Token[], orReplace: boolean): void {
  const keys = new Set(words.map(({ key }) => key));
  const from = cursor.at;
  const keepAsSource = (name?: string): void => {
    cursor.at = from;
    createSource(catalog, cursor, { word: "INDEX", words, replaces: false, name });
  };
  if (!catalog.mysql && [...keys].some((key) => SOURCE_INDEX_WORDS.has(key))) {
    return keepAsSource(cursor.accept("ON") ? `${cursor.qualifiedName("a table").name} full text` : undefined);
  }
  const ifNotExists = cursor.accept("IF", "NOT", "EXISTS");
  const { name, start } = cursor.qualifiedName("the index's name");
  const index: IndexSyntax = {
    kind: keys.has("UNIQUE") ? "uniqueIndex" : "index",
    name,
    start,
    ifNotExists,
    parts: [],
    options: {},
  };
  index.method = ["FULLTEXT", "SPATIAL", "VECTOR", "COLUMNSTORE"].find((key) => keys.has(key))?.toLowerCase();
  if (keys.has("CLUSTERED")) index.options.clustered = "true";
  parseIndexType(cursor, index);
  cursor.expect("ON");
  const table = cursor.qualifiedName("a table");
  const address = catalog.address(table);
  if (catalog.passedOver.has(keyOf(address))) return;
  if (catalog.sources.has(sourceKey("VIEW", address))) return keepAsSource(`${table.name}.${name}`);
  if (index.method !== "columnstore" || cursor.sees("(")) parseParts(cursor, index);
  parseIndexOptions(cursor, index);
  cursor.expectEnd();
  const owner = catalog.engine.id === "sqlite" ? catalog.ownerOf({ schema: "", name }) : undefined;
  if (owner && findNamed(catalog, owner, "index", name)) {
    if (ifNotExists) return;
    if (owner.table.indexes.some((other) => other.name === name))
      throw new PresenceError(`Index ${name} already exists.`, start);
  }
  const { DROP_EXISTING: dropsExisting, ...options } = index.options;
  const clauses: AlterationSyntax[] = [{ kind: "add", element: { ...index, options } }];
  if (orReplace || dropsExisting === "ON") clauses.push({ kind: "drop", what: "index", name, ifExists: true });
  alterTable(catalog, catalog.requireTable(table), clauses);
}

/** What the engines give a sequence unless told otherwise, and dumps spell out. */
const UNSET_BOUNDS = /^-?(9223372036854775(806|807|808)|214748364[78]|3276[78])$/;

export function applySequenceOptions(catalog: Catalog, cursor: Cursor, sequence: Sequence): Sequence {
  const result = { ...sequence };
  const number = (): string => {
    cursor.acceptAny("WITH", "BY", "=");
    return cursor.integer();
  };
  const bound = (text: string): string | undefined => (UNSET_BOUNDS.test(text) ? undefined : text);
  while (!cursor.done) {
    if (cursor.accept("AS")) {
      const { kind } = readType(catalog, parseTypeTokens(cursor), sequence.id);
      result.type = kind === "smallint" || kind === "integer" ? kind : undefined;
    } else if (cursor.accept("START")) result.start = number();
    else if (cursor.accept("INCREMENT")) result.increment = number();
    else if (cursor.accept("MINVALUE")) result.min = bound(number());
    else if (cursor.accept("MAXVALUE")) result.max = bound(number());
    else if (cursor.accept("CACHE"))
      result.cache = cursor.peek()?.kind === "number" || cursor.sees("=") ? number() : undefined;
    else if (cursor.accept("NO", "CACHE") || cursor.accept("NOCACHE")) result.cache = "1";
    else if (cursor.accept("CYCLE")) result.cycle = true;
    else if (cursor.accept("NO", "CYCLE") || cursor.accept("NOCYCLE")) result.cycle = undefined;
    else if (cursor.accept("NO", "MINVALUE") || cursor.accept("NOMINVALUE")) result.min = undefined;
    else if (cursor.accept("NO", "MAXVALUE") || cursor.accept("NOMAXVALUE")) result.max = undefined;
    else if (cursor.accept("RESTART")) void (cursor.sees("WITH") && number());
    else if (cursor.accept("ENGINE")) cursor.rest();
    else cursor.fail("an option of the sequence");
  }
  if (result.start === "1") result.start = undefined;
  if (result.increment === "1") result.increment = undefined;
  return tidy(result);
}

function createSequence(catalog: Catalog, cursor: Cursor, orReplace: boolean): void {
  const ifNotExists = cursor.accept("IF", "NOT", "EXISTS");
  const address = catalog.address(cursor.qualifiedName("a sequence"));
  const key = keyOf(address);
  const existing = catalog.sequences.get(key);
  if (existing && ifNotExists) return;
  if (existing && !orReplace) throw new PresenceError(`Sequence ${address.name} already exists.`);
  const sequence = { id: existing?.id ?? catalog.ids("sequence", key), ...catalog.placement(address) };
  catalog.sequences.set(key, applySequenceOptions(catalog, cursor, sequence));
}

/** SQL Server's alias types are domains. Table types are kept as their statements. */
function createType(catalog: Catalog, cursor: Cursor, words: Token[]): void {
  const from = cursor.at;
  const address = catalog.address(cursor.qualifiedName("a type"));
  if (!cursor.accept("FROM")) {
    cursor.at = from;
    return createSource(catalog, cursor, { word: "TYPE", words, replaces: false });
  }
  const key = keyOf(address);
  if (catalog.domains.has(key)) throw new PresenceError(`Type ${address.name} already exists.`);
  const id = catalog.ids("domain", key);
  const type = readType(catalog, parseTypeTokens(cursor), id);
  const domain = { id, ...catalog.placement(address), type, nullable: !cursor.accept("NOT", "NULL"), checks: [] };
  cursor.accept("NULL");
  cursor.expectEnd();
  catalog.domains.set(key, domain);
  catalog.domainsById.set(id, domain);
}

function createSchema(catalog: Catalog, cursor: Cursor, isDatabase: boolean): void {
  if (catalog.engine.id === "sqlserver" && !isDatabase) {
    const { schema } = catalog.address({ qualifier: cursor.name("a schema"), name: "" });
    if (schema) catalog.namespace(schema);
  } else if (/\b(CHARACTER|CHARSET|COLLATE)\b/i.test(textOf(cursor.rest()))) {
    catalog.tally("info", "A database's default character set and collation are not part of the design.");
  }
}

/** MySQL's `ALGORITHM`, `DEFINER` and `SQL SECURITY`. Returns the words to keep. */
function readMysqlHead(catalog: Catalog, cursor: Cursor): Token[] {
  const kept: Token[] = [];
  for (;;) {
    const from = cursor.at;
    if (cursor.accept("ALGORITHM", "=") || cursor.accept("SQL", "SECURITY")) {
      if (!/^(UNDEFINED|DEFINER)$/.test(cursor.take("a value").key)) kept.push(...cursor.since(from));
    } else if (cursor.accept("DEFINER", "=")) {
      cursor.take("an account");
      while (!cursor.done && (!cursor.peek()?.before || cursor.peek()?.kind === "variable")) cursor.at++;
      catalog.tally("info", "DEFINER was left out: accounts are not part of the design.");
    } else return kept;
  }
}

/** After `CREATE`, or after an `ALTER` that restates a view or routine. Says whether it knows the statement. */
export function create(catalog: Catalog, cursor: Cursor, restates: boolean): boolean {
  const orReplace = restates || cursor.accept("OR", "REPLACE") || cursor.accept("OR", "ALTER");
  const head = catalog.mysql ? readMysqlHead(catalog, cursor) : [];
  const temporary = !!cursor.acceptAny("TEMPORARY", "TEMP");
  const from = cursor.at;
  const word = acceptSourceWord(cursor);
  if (restates && !(word === "VIEW" || (!catalog.mysql && /^(FUNCTION|PROCEDURE|TRIGGER)$/.test(word ?? ""))))
    return false;
  if (word && temporary) catalog.notify("info", `A temporary ${word.toLowerCase()} was left out.`);
  else if (word) createSource(catalog, cursor, { word, words: [...head, ...cursor.since(from)], replaces: orReplace });
  else if (cursor.accept("TABLE")) createTable(catalog, cursor, { temporary, orReplace });
  else if (cursor.accept("SEQUENCE")) createSequence(catalog, cursor, orReplace);
  else if (catalog.engine.id === "sqlserver" && cursor.accept("TYPE")) createType(catalog, cursor, cursor.since(from));
  else if (cursor.sees("SCHEMA") || cursor.sees("DATABASE"))
    createSchema(catalog, cursor, cursor.take("").key === "DATABASE");
  else {
    while (INDEX_WORDS.has(cursor.key())) cursor.at++;
    if (!cursor.accept("INDEX")) return false;
    createIndex(catalog, cursor, cursor.since(from), orReplace);
  }
  return true;
}
