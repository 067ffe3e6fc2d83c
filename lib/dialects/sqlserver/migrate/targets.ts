import { sourceWord } from "../../ddl/migrate/batches";
import type { Speller } from "../../ddl/write/speller";
import type { SchemaObject } from "../../migration";
import { addDescription, type Levels, levelsOf, sourceDescription } from "../descriptions";

/** Runs a statement as a batch of its own, which is compiled only once the statements before it have run. */
export function deferred({ engine }: Speller, statement: string): string {
  return `EXEC(${engine.quoteText(statement)})`;
}

export function spRename({ engine }: Speller, path: string, to: string, type: string): string {
  return `EXEC sys.sp_rename ${[path, to, type].map(engine.quoteText).join(", ")}`;
}

export function rename(speller: Speller, { kind, value, owner }: SchemaObject, to: string): string | undefined {
  if (kind === "table" || kind === "sequence") return spRename(speller, speller.name(value), to, "OBJECT");
  if (kind === "domain") return spRename(speller, speller.name(value), to, "USERDATATYPE");
  if (!owner) return undefined;
  if (kind === "column" || kind === "index")
    return spRename(speller, `${speller.name(owner)}.${speller.quote(value.name)}`, to, kind.toUpperCase());
  return spRename(speller, speller.name({ name: value.name ?? "", namespaceId: owner.namespaceId }), to, "OBJECT");
}

export function drop(speller: Speller, { kind, value, owner }: SchemaObject): string | undefined {
  const { quote, name, lookup } = speller;
  switch (kind) {
    case "namespace":
      return `DROP SCHEMA ${quote(value.name)}`;
    case "domain":
      return `DROP TYPE ${name(value)}`;
    case "sequence":
    case "table":
      return `DROP ${kind.toUpperCase()} ${name(value)}`;
    case "column":
      return `ALTER TABLE ${name(owner)} DROP COLUMN ${quote(value.name)}`;
    case "default":
      return `ALTER TABLE ${name(owner)} DROP CONSTRAINT ${quote(value.options?.defaultName)}`;
    case "primaryKey":
    case "unique":
    case "check":
    case "foreignKey":
      return `ALTER TABLE ${name(owner)} DROP CONSTRAINT ${quote(value.name)}`;
    case "index":
      return `DROP INDEX ${quote(value.name)} ON ${name(owner)}`;
    case "source": {
      const word = sourceWord(speller, value);
      const host = lookup.table(value.onId ?? "") ?? lookup.source(value.onId ?? "");
      if (word === "INDEX") return host && `DROP INDEX ${quote(value.name)} ON ${name(host)}`;
      if (word === "TRIGGER" && !host) return `DROP TRIGGER ${quote(value.name)} ON DATABASE`;
      if (!word || word === "FULLTEXT INDEX") return undefined;
      return `DROP ${word} ${/^(PARTITION|FULLTEXT) /.test(word) ? quote(value.name) : name(value)}`;
    }
    default:
      return undefined;
  }
}

function levelsTo(speller: Speller, { kind, value, owner }: SchemaObject): Levels {
  if (kind === "namespace") return [["SCHEMA", value.name]];
  if (!owner) return levelsOf(speller, kind === "domain" ? "TYPE" : kind.toUpperCase(), value);
  const word = kind === "column" || kind === "index" ? kind.toUpperCase() : "CONSTRAINT";
  return [...levelsOf(speller, "TABLE", owner), [word, kind === "default" ? value.options?.defaultName : value.name]];
}

export function describe(speller: Speller, object: SchemaObject): string[] {
  if (object.kind === "source") return sourceDescription(speller, object.value);
  if (object.kind === "identity") return [];
  const comment = object.kind === "default" ? object.value.options?.defaultComment : object.value.comment;
  return addDescription(speller, levelsTo(speller, object), comment);
}

/** Adding, changing and removing a description are three procedures. The last takes no text. */
export function redescribe(speller: Speller, object: SchemaObject, hadOne: boolean): string[] {
  if (!hadOne) return describe(speller, object);
  if (object.value.comment) return describe(speller, object).map((sql) => sql.replace("sp_add", "sp_update"));
  const marked = { ...object, value: { ...object.value, comment: "-" } } as SchemaObject;
  return describe(speller, marked).map((sql) => sql.replace("sp_add", "sp_drop").replace(" N'-',", ""));
}
