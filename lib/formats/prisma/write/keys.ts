import { renderSql } from "@/lib/dialects/sql-text";
import type { Index, Key, SqlText, Table } from "@/lib/schema/model";
import { writeComments } from "../comments";
import { readPredicate } from "../expressions";
import { METHOD_NAMES } from "../index-methods";
import { keptOf, type Kept } from "../kept";
import { NameScope } from "../names";
import { quotingOf } from "../providers";
import { arrange, isSame } from "../spelling";
import { parseValue } from "../syntax/parser";
import { call, list, string, word, type Value } from "../syntax/tree";
import type { WriteContext, WrittenModel } from "./context";
import { distinctIndexes } from "./collections";
import { writeParts, type KeyKind, type WrittenPart } from "./index-parts";

const NOUNS = { id: "primary key", unique: "unique", index: "index", fulltext: "index" };
const NAME_KINDS = { id: "primaryKey", unique: "unique", index: "index", fulltext: "index" } as const;

type Declared = Index & Pick<Key, "deferral">;

function asIndex({ columnIds, ...key }: Key, isPrimary: boolean): Declared {
  const kept = isPrimary ? keptOf("key", key)?.parts : undefined;
  const parts = columnIds.map((columnId) => {
    const own = kept?.find(({ id }) => id === columnId);
    return { kind: "column" as const, columnId, descending: own?.descending, prefixLength: own?.length };
  });
  return { ...key, unique: true, parts };
}

function writePredicate(
  { provider, lookup }: WriteContext,
  model: WrittenModel,
  sql: SqlText,
  kept: Kept<"key">,
): Value {
  const spelled = parseValue(kept.where);
  const columns = [...model.columns.values()];
  const site = { provider, lookup, table: model.table };
  const meaning =
    spelled && readPredicate(site, spelled, (name) => columns.find(({ field }) => field.name === name)?.column);
  return spelled && isSame(meaning, sql) ? spelled : call("raw", string(renderSql(quotingOf(provider), lookup, sql)));
}

/** Why the provider cannot have an index of this sort, if it cannot. */
function refusal(
  { provider, version, previewFeatures }: WriteContext,
  kind: KeyKind,
  { method, where }: Index,
): string | undefined {
  if (where && !provider.partialIndexes) return `Prisma has no partial indexes on ${provider.label}`;
  if (where && version < 7 && !previewFeatures.has("partialIndexes")) return "partial indexes need Prisma 7";
  if (kind === "fulltext")
    return ["mysql", "mongodb"].includes(provider.id)
      ? undefined
      : `Prisma has no full-text indexes on ${provider.label}`;
  const isKnown =
    provider.id === "postgresql" ? METHOD_NAMES.has(method ?? "") : provider.id === "cockroachdb" && method === "gin";
  return method && !(isKnown && kind === "index")
    ? `Prisma has no ${method} ${NOUNS[kind]} on ${provider.label}`
    : undefined;
}

/** The name that the client knows a compound key by. Prisma joins the fields' names, which may be taken. */
function clientName(scope: NameScope, parts: WrittenPart[], { clientName: given }: Kept<"key">): string | undefined {
  if (given !== undefined && /^\w+$/.test(given)) return scope.claim(given);
  if (parts.length < 2) return undefined;
  const joined = parts.map(({ name }) => name.replaceAll(".", "_")).join("_");
  const name = scope.claim(scope.has(joined) ? `${joined.replace(/\W/g, "")}_key` : joined);
  return name === joined ? undefined : name;
}

/** A table has one clustered index: its primary key, unless that says otherwise. */
function clusteringOf({ primaryKey, uniques, indexes }: Table, { id, options }: Index): string | undefined {
  if (options?.clustered !== "true") return options?.clustered === "false" ? "false" : undefined;
  const isKeyClustered = primaryKey && primaryKey.options?.clustered !== "false";
  const holder = isKeyClustered ? primaryKey : [...uniques, ...indexes].find((it) => it.options?.clustered === "true");
  return holder?.id === id ? "true" : undefined;
}

function fieldList(parts: WrittenPart[], { bare }: Kept<"key">): Value {
  const items = parts.map(({ name, options, spelling }): Value => {
    const args = arrange(options, spelling);
    return args ? { kind: "call", text: name, args } : word(name);
  });
  return bare && items[0] && items.length === 1 ? items[0] : list(items);
}

/** Gives the fields that it was written over, or nothing. */
function writeKey(
  context: WriteContext,
  model: WrittenModel,
  kind: KeyKind,
  index: Declared,
  clientNames: NameScope,
): WrittenPart[] | undefined {
  const { provider, notice, constraintNames } = context;
  const { table } = model;
  const kept = keptOf("key", index) ?? {};
  const label = ["The", NOUNS[kind], constraintNames.inDatabase(index), "on", table.name].filter(Boolean).join(" ");
  const lost = new Set<string>();
  const parts =
    refusal(context, kind, index) ?? writeParts(provider, model, kind, index, kept, (what) => lost.add(what));
  if (typeof parts === "string") {
    notice(index.id, "warning", `${label} is not written: ${parts}.`);
    return undefined;
  }
  const clustered = provider.id === "sqlserver" ? clusteringOf(table, index) : undefined;
  if (index.include?.length) lost.add("included columns");
  if (index.nullsNotDistinct) lost.add("NULLS NOT DISTINCT");
  if (index.deferral) lost.add("deferral");
  if (Object.keys(index.options ?? {}).length > (clustered ? 1 : 0)) lost.add("storage options");
  if (lost.size > 0)
    notice(index.id, "warning", `${label} is written without its ${[...lost].join(" and ")}, which Prisma cannot say.`);

  // An index's name was once given as `name`, and Prisma still takes that.
  const mapKey = kind === "index" && kept.args?.includes("name") ? "name" : "map";
  const columnIds = parts.map(({ column }) => column.id);
  const map = constraintNames.claim(NAME_KINDS[kind], table, index, columnIds, !!kept.args?.includes(mapKey));
  const method =
    METHOD_NAMES.get(index.method ?? "") ??
    (kept.args?.includes("type") && provider.id === "postgresql" ? "BTree" : undefined);
  if (index.where) context.previewFeatures.add("partialIndexes");
  const settings = {
    [mapKey]: map === undefined ? undefined : string(map),
    type: method && kind === "index" ? word(method) : undefined,
    clustered: clustered === undefined ? undefined : word(clustered),
    where: index.where && writePredicate(context, model, index.where, kept),
  };

  const isKey = kind === "id" || kind === "unique";
  const [only, second] = parts;
  const isFree = only?.name === only?.field.name && !only?.field.attributes.some(({ name }) => name === kind);
  if (isKey && only && !second && isFree && !kept.block && index.comment === undefined) {
    only.field.attributes.push({ name: kind, args: arrange({ ...settings, ...only.options }, kept.args) });
  } else {
    const name = isKey ? clientName(clientNames, parts, kept) : undefined;
    const values = { fields: fieldList(parts, kept), name: name === undefined ? undefined : string(name), ...settings };
    model.attributes.push({
      name: kind,
      args: arrange(values, kept.args, "fields"),
      ...writeComments(index.comment, kept),
    });
  }
  return parts;
}

/** Writes the model's id, uniques and indexes, and gives the ids of the columns that lead one. */
export function writeKeys(context: WriteContext, model: WrittenModel): Set<string> {
  const { primaryKey, uniques, indexes } = model.table;
  const order = model.kept.uniqueOrder ?? [];
  const rank = ({ id }: Index): number => (order.includes(id) ? order.indexOf(id) : order.length);
  const others = [...uniques.map((key) => asIndex(key, false)), ...indexes].sort((a, b) => rank(a) - rank(b));
  const declared: [KeyKind, Declared][] = others.map((index) => [
    index.method === "fulltext" ? "fulltext" : index.unique ? "unique" : "index",
    index,
  ]);
  if (primaryKey) declared.unshift(["id", asIndex(primaryKey, true)]);

  const clientNames = new NameScope([...model.columns.values()].map(({ field }) => field.name));
  const leaders = new Set<string>();
  let hasKey = false;
  for (const [kind, index] of context.provider.id === "mongodb"
    ? distinctIndexes(context, model.table, declared)
    : declared) {
    const parts = writeKey(context, model, kind, index, clientNames);
    if (!parts) continue;
    const columnIds = parts.map(({ column }) => column.id);
    leaders.add(columnIds[0] ?? "");
    if (kind !== "id" && kind !== "unique") continue;
    if (kind === "id") model.idColumnIds = columnIds;
    if (!index.where) model.keys.push(columnIds);
    hasKey =
      hasKey || parts.every(({ field }) => field.type.arity === "required" && field.type.unsupported === undefined);
  }
  if (!hasKey) {
    const message = `${model.table.name} is written with @@ignore, since Prisma's client needs a primary key or a required unique.`;
    context.notice(model.table.id, context.importedIds.has(model.table.id) ? "info" : "warning", message);
  }
  model.ignored = !hasKey || !!model.kept.ignored;
  return leaders;
}
