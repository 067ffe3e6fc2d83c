import { derivedId } from "@/lib/schema/ids";
import { lookupOf } from "@/lib/schema/lookup";
import type { Column, Design, Domain, Extension, Id, Index, SqlText } from "@/lib/schema/model";
import { DEFAULT_NAMESPACE } from "../quoting";
import { splitType, TYPE_EXTENSIONS } from "../types";

const FUNCTION_EXTENSIONS: [RegExp, string][] = [
  [/(?<![\w."])uuid_generate_v[1345](mc)?\s*\(/i, "uuid-ossp"],
  [/(?<![\w."])(gen_random_bytes|gen_salt)\s*\(/i, "pgcrypto"],
];

const textOf = (sql: SqlText): string => sql.filter((part) => typeof part === "string").join(" ");

/** The extensions that the design's types, defaults, indexes and exclusions need, and that it does not list. */
export function impliedExtensions(design: Design): Extension[] {
  const lookup = lookupOf(design);
  const listed = new Set(design.extensions.map(({ name }) => name));
  const own = new Set([...design.sources, ...design.tables].map(({ name }) => name));
  const implied: Extension[] = [];
  const need = (name: string | undefined, storeId: Id): void => {
    if (name === undefined || listed.has(name)) return;
    listed.add(name);
    implied.push({ id: derivedId("extension", storeId, name), storeId, name });
  };
  const needForValue = ({ type, default: value }: Column | Domain, storeId: Id): void => {
    const named = "native" in type && type.native ? splitType(type.native) : undefined;
    if (named && (named.namespace ?? DEFAULT_NAMESPACE) === DEFAULT_NAMESPACE) {
      if (type.kind !== "other" || !own.has(named.name)) need(TYPE_EXTENSIONS.get(named.name), storeId);
    }
    const sql = value?.kind === "expression" ? textOf(value.sql) : value?.kind === "uuid" ? value.native : undefined;
    for (const [call, extension] of sql ? FUNCTION_EXTENSIONS : []) {
      const name = call.exec(sql ?? "")?.[0].replace(/\s*\($/, "");
      if (name && !own.has(name.toLowerCase())) need(extension, storeId);
    }
  };
  const isScalar = (id: Id): boolean => {
    const column = lookup.column(id);
    return !!column && !column.array && !["other", "json", "domain"].includes(column.type.kind);
  };
  const needForIndex = ({ method, parts }: Index, storeId: Id): void => {
    if (method === "bloom") need("bloom", storeId);
    for (const part of parts) {
      if (/^gi(n|st)_trgm_ops\b/.test(part.operatorClass ?? "")) need("pg_trgm", storeId);
      const isPlainScalar = part.kind === "column" && !part.operatorClass && isScalar(part.columnId);
      if (isPlainScalar && (method === "gin" || method === "gist")) need(`btree_${method}`, storeId);
    }
  };

  for (const domain of design.domains) needForValue(domain, domain.storeId);
  for (const { storeId, columns, indexes, exclusions } of design.tables) {
    for (const column of columns) needForValue(column, storeId);
    for (const index of indexes) needForIndex(index, storeId);
    for (const { sql } of exclusions.filter((exclusion) => /^USING gist\b/i.test(textOf(exclusion.sql)))) {
      const comparesScalar = sql.some(
        (part, at) =>
          typeof part !== "string" && isScalar(part.id) && /^ WITH /i.test(textOf(sql.slice(at + 1, at + 2))),
      );
      if (comparesScalar) need("btree_gist", storeId);
    }
  }
  return implied;
}

/** The schemas of the extensions whose types or functions the design names without one, as under a search path. */
export function schemasToSearch(design: Design): string[] {
  const placed = design.extensions.filter(({ namespaceId }) => namespaceId);
  const needed = placed.length > 0 ? impliedExtensions({ ...design, extensions: [] }) : [];
  const ids = placed
    .filter((item) => needed.some(({ name }) => name === item.name))
    .map(({ namespaceId }) => namespaceId);
  return [...new Set(ids)].flatMap((id) => lookupOf(design).namespace(id)?.name ?? []);
}
