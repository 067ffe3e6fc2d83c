import type { SourceKind } from "@/lib/schema/kinds";
import type { Id, SourceObject } from "@/lib/schema/model";
import type { Cursor } from "../text/cursor";
import { endsOperand, sqlTextOf, type Mentions } from "../text/mentions";
import { mentionsInQuery } from "../text/query-mentions";
import { depthChange, isName, nameToken, textOf, wordToken, type Token } from "../text/token";
import { tidy } from "../values";
import { addTo, sourceKey, type Catalog, type SourceDraft } from "./catalog";
import { PresenceError, type Address } from "./table-draft";

const KINDS: Record<string, SourceKind> = {
  VIEW: "view",
  FUNCTION: "function",
  PROCEDURE: "procedure",
  TRIGGER: "trigger",
  TABLE: "virtualTable",
  TYPE: "type",
  INDEX: "index",
};
const WITH_QUERIES = new Set<SourceKind>(["view", "function", "procedure", "trigger", "other"]);
const MAX_COLUMN_NAME = 64;

export interface SourceHead {
  /** What `DROP` calls it. */
  word: string;
  /** The words between `CREATE` and the name that are kept. */
  words: Token[];
  replaces: boolean;
  /** For an object that has no name of its own. */
  name?: string;
}

/** MySQL names a view's column after the text of its expression, which must not change when names are quoted anew. */
function withColumnAliases(catalog: Catalog, tokens: Token[]): Token[] {
  const select = tokens.findIndex(({ key }) => key === "SELECT");
  const result = tokens.slice(0, select + 1);
  let item: Token[] = [];
  let depth = 0;
  for (let at = select + 1; at < tokens.length && select >= 0; at++) {
    const token = tokens[at] as Token;
    if (depth === 0 && !item.length && /^(DISTINCT|ALL|STRAIGHT_JOIN)$/.test(token.key)) result.push(token);
    else if (depth === 0 && (token.key === "," || token.key === "FROM")) {
      const [before, last] = [item.at(-2), item.at(-1)];
      const isColumn = item.every((part, place) => (place % 2 ? part.key === "." : isName(part) || part.key === "*"));
      const hasAlias =
        (isName(last) || last?.kind === "string") &&
        last.key !== "END" &&
        last.key !== "NULL" &&
        item.at(-3)?.key !== "INTERVAL" &&
        (before?.key === "AS" || endsOperand(catalog.engine, before));
      const text = textOf(item);
      const needsAlias =
        !(isColumn && item.length % 2) && !hasAlias && text.length <= MAX_COLUMN_NAME && item.some(isName);
      for (const part of item) result.push(part);
      if (needsAlias) result.push(wordToken("AS"), nameToken(text, catalog.engine.quoteName(text)));
      if (token.key === "FROM") return result.concat(tokens.slice(at));
      result.push(token);
      item = [];
    } else item.push(token);
    depth += depthChange(token);
  }
  return tokens;
}

/** The design stands for one database whatever it is called, so MySQL's `shop`.`orders` loses its first part. */
function withoutHome(catalog: Catalog, tokens: Token[]): Token[] {
  const { home } = catalog;
  if (!catalog.mysql || home === undefined) return tokens;
  const isHome = (at: number): boolean => {
    if (tokens[at]?.value !== home || !isName(tokens[at]) || tokens[at + 1]?.key !== "." || tokens[at - 1]?.key === ".")
      return false;
    const mayBeTable = !!catalog.table({ schema: "", name: home });
    return (
      !mayBeTable ||
      tokens[at + 3]?.key === "." ||
      /^(FROM|JOIN|INTO|UPDATE|VIEW|TRIGGER)$/.test(tokens[at - 1]?.key ?? "")
    );
  };
  return tokens.flatMap((token, at) => {
    if (isHome(at) || isHome(at - 1)) return [];
    return [isHome(at - 2) ? { ...token, before: tokens[at - 2]?.before ?? " " } : token];
  });
}

function findOn(catalog: Catalog, cursor: Cursor, source: SourceDraft): void {
  const on = cursor.tokens.findIndex(({ key }, at) => at >= cursor.at && key === "ON");
  if (on < 0) cursor.fail("ON and a table");
  cursor.at = on + 1;
  if (!cursor.sees("DATABASE") && !cursor.sees("ALL", "SERVER")) {
    const address = catalog.address(cursor.qualifiedName("a table"));
    const host = catalog.table(address) ?? catalog.sources.get(sourceKey("VIEW", address));
    if (host) source.on = { id: host.id, from: on + 1, length: cursor.at - on - 1 };
    if (catalog.engine.id === "sqlserver") source.schema = address.schema;
  }
  source.bodyAt = cursor.at;
}

/** Keeps the statement, from its name on, as `CREATE` with no `OR REPLACE`, `IF NOT EXISTS` or `DEFINER`. */
export function createSource(catalog: Catalog, cursor: Cursor, head: SourceHead): void {
  const ifNotExists = cursor.accept("IF", "NOT", "EXISTS");
  const start = cursor.at;
  const name = head.name === undefined ? cursor.qualifiedName() : { name: head.name, start: cursor.start };
  if (cursor.done && /^(VIEW|FUNCTION|PROCEDURE|TRIGGER|TABLE)$/.test(head.word)) cursor.fail("its definition");
  const kind = KINDS[head.word] ?? "other";
  const address = catalog.address(name);
  const words = [wordToken("CREATE", ""), ...head.words.map((token) => ({ ...token, before: token.before && " " }))];
  let tokens = withoutHome(catalog, [...words, ...cursor.tokens.slice(start)]);
  while (tokens.at(-1)?.key === ";") tokens.pop();
  if (catalog.mysql && kind === "view") tokens = withColumnAliases(catalog, tokens);
  const source: SourceDraft = {
    id: "",
    ...address,
    kind,
    word: head.word,
    tokens,
    bodyAt: words.length + 1,
    followUps: [],
  };
  if (kind === "trigger" || kind === "index") {
    const inner = cursor.over(tokens);
    inner.at = words.length;
    findOn(catalog, inner, source);
  }
  const key = sourceKey(head.word, source);
  const existing = catalog.sources.get(key);
  if (existing && ifNotExists) return;
  if (existing && !head.replaces)
    throw new PresenceError(`There is already a ${head.word.toLowerCase()} ${name.name}.`, name.start);
  catalog.sources.set(key, { ...source, id: existing?.id ?? catalog.ids(key), comment: existing?.comment });
  if (source.on) addTo(catalog.attached, source.on.id, key);
}

export function mentionsInSource(catalog: Catalog, source: SourceDraft): Mentions {
  const host = catalog.tables.get(source.on?.id ?? "");
  const on = source.on && host && { ...source.on, table: host };
  return mentionsInQuery(source.tokens, {
    engine: catalog.engine,
    on,
    bodyAt: WITH_QUERIES.has(source.kind) ? source.bodyAt : source.tokens.length,
    table: (qualifier, name) =>
      catalog.table(catalog.address({ qualifier, name }, source.schema)) ??
      (qualifier === undefined ? catalog.table({ schema: "", name }) : undefined),
  });
}

/** The other source objects that it names. A virtual table names its content in a string. */
function dependenciesOf(catalog: Catalog, source: SourceDraft, mentions: Mentions, byName: Map<string, Id[]>): Id[] {
  const names = source.tokens.filter(
    (token, at) => at >= source.bodyAt && !mentions.has(at) && (isName(token) || source.kind === "virtualTable"),
  );
  const ids = names.flatMap(({ value }) => [
    ...(byName.get(value.toLowerCase()) ?? []),
    ...(source.kind === "virtualTable" ? [catalog.table({ schema: "", name: value })?.id ?? source.id] : []),
  ]);
  return [...new Set(ids)].filter((id) => id !== source.id && id !== source.on?.id);
}

export function finishSources(catalog: Catalog): SourceObject[] {
  const byName = new Map<string, Id[]>();
  for (const { id, name, kind } of catalog.sources.values())
    if (kind !== "index") addTo(byName, name.toLowerCase(), id);
  return [...catalog.sources.values()].map((source) => {
    const mentions = mentionsInSource(catalog, source);
    return tidy({
      id: source.id,
      ...catalog.placement(source),
      comment: source.comment,
      kind: source.kind,
      onId: source.on?.id,
      sql: sqlTextOf(source.tokens, mentions),
      followUps: source.followUps.length ? source.followUps.map((text) => [text]) : undefined,
      dependsOn: dependenciesOf(catalog, source, mentions, byName),
    });
  });
}

export function dropSource(catalog: Catalog, word: string, address: Address): boolean {
  const source = catalog.sources.get(sourceKey(word, address));
  if (source) catalog.removeAttached(source.id);
  return catalog.sources.delete(sourceKey(word, address));
}
