import type { Id, SourceObject, Table } from "@/lib/schema/model";
import type { Speller } from "../ddl/write/speller";

/** The way from the database down to an object, as kinds and names: `[["SCHEMA", "dbo"], ["TABLE", "orders"]]`. */
export type Levels = [kind: string, name: string | undefined][];

/** SQL Server's comment is the extended property MS_Description. */
export function addDescription({ engine }: Speller, levels: Levels, comment: string | undefined): string[] {
  if (!comment) return [];
  const path = levels.flat().map((text) => engine.quoteText(text ?? ""));
  return [`EXEC sys.sp_addextendedproperty N'MS_Description', ${[engine.quoteText(comment), ...path].join(", ")}`];
}

export function levelsOf(
  { lookup, engine }: Speller,
  kind: string,
  object: { name: string; namespaceId?: Id },
): Levels {
  return [
    ["SCHEMA", lookup.namespace(object.namespaceId)?.name ?? engine.defaultNamespace],
    [kind, object.name],
  ];
}

export function tableDescriptions(speller: Speller, table: Table): string[] {
  const levels = levelsOf(speller, "TABLE", table);
  const describe = (kind: string, { name, comment }: { name?: string; comment?: string }): string[] =>
    addDescription(speller, [...levels, [kind, name]], comment);
  const defaults = table.columns.flatMap(({ default: value, options }) =>
    value ? [{ name: options?.defaultName, comment: options?.defaultComment }] : [],
  );
  const keys = table.primaryKey ? [table.primaryKey, ...table.uniques] : table.uniques;
  const constraints = [...keys, ...table.checks, ...speller.lookup.relationsFrom(table.id), ...defaults];
  return [
    ...addDescription(speller, levels, table.comment),
    ...table.columns.flatMap((column) => describe("COLUMN", column)),
    ...constraints.flatMap((constraint) => describe("CONSTRAINT", constraint)),
    ...table.indexes.flatMap((index) => describe("INDEX", index)),
  ];
}

export function sourceDescription(speller: Speller, source: SourceObject): string[] {
  const table = speller.lookup.table(source.onId ?? "");
  const host = table ?? speller.lookup.source(source.onId ?? "");
  const [text] = source.sql;
  const otherKind = /^CREATE (XML SCHEMA COLLECTION|SYNONYM)\b/i.exec(typeof text === "string" ? text : "")?.[1];
  const kind = (otherKind ?? source.kind).toUpperCase();
  if (host)
    return addDescription(
      speller,
      [...levelsOf(speller, table ? "TABLE" : "VIEW", host), [kind, source.name]],
      source.comment,
    );
  // A trigger on the database is in no schema.
  return addDescription(
    speller,
    kind === "TRIGGER" ? [[kind, source.name]] : levelsOf(speller, kind, source),
    source.comment,
  );
}
