import type { Extension } from "@electric-sql/pglite";
import { impliedExtensions } from "@/lib/dialects/postgresql/write/extensions";
import type { Design } from "@/lib/schema/model";

const CONTRIB = new Set(
  `amcheck bloom btree_gin btree_gist citext cube dict_int dict_xsyn earthdistance fuzzystrmatch hstore intarray isn lo
  ltree moddatetime pageinspect pg_buffercache pg_freespacemap pg_stat_statements pg_trgm pg_visibility pgcrypto seg
  tablefunc tcn tsm_system_rows tsm_system_time unaccent uuid-ossp`.split(/\s+/),
);

export function extensionsNeededBy(designs: readonly Design[]): string[] {
  const names = designs.flatMap((design) =>
    [...design.extensions, ...impliedExtensions(design)].map(({ name }) => name),
  );
  return [...new Set(names)].filter((name) => name !== "plpgsql");
}

export function isBundled(name: string): boolean {
  return name === "vector" || CONTRIB.has(name);
}

/** Each package exports its extension under the key that PGlite expects. */
export async function loadExtensions(names: readonly string[]): Promise<Record<string, Extension>> {
  const load = (name: string): Promise<Record<string, Extension>> =>
    name === "vector"
      ? import("@electric-sql/pglite-pgvector")
      : import(`@electric-sql/pglite/contrib/${name.replace("-", "_")}`);
  const modules = await Promise.all(names.filter(isBundled).map(load));
  return Object.fromEntries(modules.flatMap((module) => Object.entries(module)));
}
