import { quoteName } from "@/lib/dialects/postgresql/quoting";
import { baseType, typeSql } from "@/lib/dialects/postgresql/write/columns";
import { lookupOf } from "@/lib/schema/lookup";
import type { Design, Relation } from "@/lib/schema/model";

/** Something that a design refers to and does not define. */
export interface StandIn {
  label: string;
  sql: string;
}

const setting = (type: string): string => `RETURNS ${type} LANGUAGE sql STABLE AS 'SELECT NULL::${type}'`;
const pathPart = (type: string): string => `(text) RETURNS ${type} LANGUAGE sql IMMUTABLE AS 'SELECT NULL::${type}'`;

/** What every Supabase project has, as far as users' schemas refer to it. */
const SUPABASE: [kind: "table" | "function", name: string, definition: string][] = [
  [
    "table",
    "auth.users",
    `(id uuid PRIMARY KEY, aud varchar(255), role varchar(255), email varchar(255), phone text, raw_app_meta_data jsonb,
      raw_user_meta_data jsonb, email_confirmed_at timestamptz, confirmed_at timestamptz, last_sign_in_at timestamptz,
      created_at timestamptz, updated_at timestamptz, deleted_at timestamptz, is_anonymous boolean)`,
  ],
  ["table", "storage.buckets", "(id text PRIMARY KEY, name text, owner uuid, public boolean)"],
  [
    "table",
    "storage.objects",
    "(id uuid PRIMARY KEY, bucket_id text, name text, owner uuid, owner_id text, metadata jsonb)",
  ],
  ["function", "auth.uid", `() ${setting("uuid")}`],
  ["function", "auth.jwt", `() ${setting("jsonb")}`],
  ["function", "auth.role", `() ${setting("text")}`],
  ["function", "auth.email", `() ${setting("text")}`],
  ["function", "storage.foldername", pathPart("text[]")],
  ["function", "storage.filename", pathPart("text")],
  ["function", "storage.extension", pathPart("text")],
];

function schema(name: string): StandIn {
  return { label: `schema ${name}`, sql: `CREATE SCHEMA IF NOT EXISTS ${quoteName(name)}` };
}

/** A table with the key that the foreign key points at, in the types of the columns that point at it. */
function referencedTable(design: Design, { target, columnIds }: Relation): StandIn[] {
  if (target.kind !== "external") return [];
  const lookup = lookupOf(design);
  const path = target.namespace === undefined ? [target.name] : [target.namespace, target.name];
  const table = path.map(quoteName).join(".");
  const names = columnIds.map((_id, at) => quoteName(target.columns[at] ?? (at === 0 ? "id" : `id${at + 1}`)));
  const columns = columnIds.map((id, at) => {
    const column = lookup.column(id);
    return `ADD COLUMN IF NOT EXISTS ${names[at]} ${column ? typeSql(lookup, baseType(lookup, column)) : "text"}`;
  });
  const key = target.columns.length > 0 ? "UNIQUE" : "PRIMARY KEY";
  const statements = [`CREATE TABLE IF NOT EXISTS ${table} ()`, `ALTER TABLE ${table} ${columns.join(", ")}`];
  const label = `table ${path.join(".")}`;
  return [
    ...path.slice(0, -1).map(schema),
    { label, sql: statements.join(";") },
    { label, sql: `ALTER TABLE ${table} ADD ${key} (${names.join(", ")})` },
  ];
}

/** The stand-ins that the designs show a need for. `sql` is the scripts that build them. */
export function standInsFor(designs: readonly Design[], sql: string): StandIn[] {
  const unquoted = sql.replaceAll('"', "");
  const defined = new Set(
    designs.flatMap((design) =>
      [...design.tables, ...design.sources].map(
        (item) => `${lookupOf(design).namespace(item.namespaceId)?.name}.${item.name}`,
      ),
    ),
  );
  const hosted = SUPABASE.filter(
    ([, name]) => !defined.has(name) && new RegExp(`\\b${name.replace(".", "\\.")}\\b`).test(unquoted),
  );
  const all = [
    ...designs.flatMap(({ namespaces }) =>
      namespaces.filter(({ external }) => external).map(({ name }) => schema(name)),
    ),
    ...hosted.flatMap(([kind, name, definition]) => [
      schema(name.split(".")[0] ?? ""),
      { label: `${kind} ${name}`, sql: `CREATE ${kind} ${name} ${definition}` },
    ]),
    ...designs.flatMap((design) => design.relations.flatMap((relation) => referencedTable(design, relation))),
    ...designs.flatMap(({ sources }) =>
      sources.flatMap(({ options }) =>
        options?.on ? [{ label: `table ${options.on}`, sql: `CREATE TABLE IF NOT EXISTS ${options.on} ()` }] : [],
      ),
    ),
  ];
  return [...new Map(all.map((standIn) => [standIn.sql, standIn])).values()];
}

/** Roles are not part of a design, so the engine's complaint is the first sign of one. */
export function standInForError(message: string): StandIn | undefined {
  const role = /^role "([^]*)" does not exist$/.exec(message)?.[1];
  return role === undefined ? undefined : { label: `role ${role}`, sql: `CREATE ROLE ${quoteName(role)}` };
}
