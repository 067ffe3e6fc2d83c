import type { Column, Domain, Table } from "@/lib/schema/model";
import { type Capacity, decimals, effectOf, typeParts, wholeNumbers } from "../../ddl/migrate/conversion";
import { sourceText, storedDesign } from "../../ddl/migrate/normalise";
import { sharedRenderer, shellWord } from "../../ddl/migrate/renderer";
import { baseTypeOf } from "../../ddl/values";
import { foreignKeyDefinition } from "../../ddl/write/clauses";
import { type Speller, spellerOf } from "../../ddl/write/speller";
import type { BatchRenderer, SchemaObject } from "../../migration";
import { sqlserverEngine as engine } from "../engine";
import { checkDefinition, clustering, columnType, createIndex, defaultConstraint, keyDefinition } from "../statements";
import { script } from "./script";

function definitionOf(speller: Speller, { kind, value, owner }: SchemaObject): string {
  switch (kind) {
    case "column":
      return `(${speller.sql(value.generated?.sql ?? [])}) ${value.generated?.stored}`;
    case "default":
      return `${defaultConstraint(speller, value)} ${engine.quoteText(value.options?.defaultComment ?? "")}`;
    case "primaryKey":
    case "unique":
      return keyDefinition(speller, owner, value);
    case "check":
      return `${checkDefinition(speller, value)} ${value.options?.disabled}`;
    case "index":
      return createIndex(speller, owner, value);
    case "foreignKey":
      return `${foreignKeyDefinition(speller, value)} ${value.options?.disabled}`;
    case "source":
      return [value.sql, ...(value.followUps ?? [])].map(speller.sql).join(";\n");
    default:
      return JSON.stringify(value);
  }
}

/** A counter is an identity, and the primary key says whether it is clustered, which otherwise depends on the others. */
function storedTable(table: Table): Table {
  const { primaryKey: key } = table;
  const stored = (column: Column): Column => {
    const { default: value } = column;
    const { start = "1", increment = "1" } = value?.kind === "identity" ? value : {};
    const isCounter = value?.kind === "identity" || value?.kind === "autoIncrement";
    const nullable = column.nullable && !isCounter && !key?.columnIds.includes(column.id);
    return {
      ...column,
      nullable,
      touchedBy: undefined,
      default: isCounter ? { kind: "identity", start, increment } : value,
    };
  };
  const primaryKey = key && {
    ...key,
    options: { ...key.options, clustered: String(clustering(table, key) === "CLUSTERED") },
  };
  return { ...table, primaryKey, columns: table.columns.map(stored) };
}

const BITS = new Map(Object.entries({ bit: 1, tinyint: 8, smallint: 16, int: 32, bigint: 64 }));

function capacityOf(type: string): Capacity {
  const { name, sizes } = typeParts(type);
  const [size = Infinity, scale = 0] = sizes;
  const bits = BITS.get(name);
  if (bits) return wholeNumbers(bits, bits > 8);
  if (name === "decimal" || name === "numeric") return decimals(size, scale, true);
  if (name === "real" || name === "float") return { family: "float", limits: [Number(name === "float")] };
  if (/^n?((var)?char|text)$/.test(name)) return { family: "text", limits: [Number(name.startsWith("n")), size] };
  return { family: name, limits: [size] };
}

const conversion: BatchRenderer["conversion"] = (from, to, before, after) => {
  const spelled = ({ type }: Column | Domain, lookup: typeof before): string =>
    columnType(spellerOf(engine, lookup.design), baseTypeOf(lookup, type));
  const [old, fresh] = [spelled(from, before), spelled(to, after)];
  const [oldAlias, freshAlias] = [from, to].map(({ type }) => type.kind === "domain" && type.domainId);
  const keepsOrder = from.collation?.toLowerCase() === to.collation?.toLowerCase();
  if (old.toLowerCase() === fresh.toLowerCase() && oldAlias === freshAlias && keepsOrder) return undefined;
  const effect = effectOf(capacityOf(old), capacityOf(fresh));
  const sameBase = typeParts(old).name === typeParts(fresh).name && oldAlias === freshAlias && keepsOrder;
  const isLengthened = sameBase && effect === "widen" && /^n?var\w+\(\d+\)$/.test(fresh);
  return { effect, sameBase, rewritesTable: !isLengthened };
};

/** `ALTER COLUMN` and `sp_rename` refuse a column that certain objects stand on. */
const isDisturbed: BatchRenderer["isDisturbed"] = ({ kind, value }, cause) => {
  if (kind === "identity") return false;
  if (kind === "source") {
    const isBound = value.kind === "index" || /\bSCHEMABINDING\b/i.test(sourceText(value));
    // A view keeps the types that its columns had when it was made, and a routine looks its tables up when it is called.
    if (cause === "removal") return isBound || value.kind !== "procedure";
    return isBound || (value.kind === "view" && typeof cause === "object");
  }
  const isFiltered = kind === "index" && !!value.where;
  if (cause === "removal" || kind === "column" || isFiltered) return true;
  if (cause === "rename") return kind === "check";
  if (cause === "nullability") return kind !== "check" && kind !== "default";
  return cause.rewritesTable || kind === "primaryKey" || kind === "foreignKey";
};

export const sqlserverRenderer: BatchRenderer = {
  ...sharedRenderer(engine, definitionOf),
  normalise: (design) => storedDesign(engine, design, storedTable),
  conversion,
  isDisturbed,
  nameScopes: ({ kind }) => {
    if (kind === "namespace") return ["database"];
    if (kind === "domain") return ["type"];
    if (kind === "column") return ["member"];
    if (kind === "index") return ["constraint"];
    return kind === "primaryKey" || kind === "unique" ? ["relation", "constraint"] : ["relation"];
  },
  script,
  backupCommand: () =>
    `sqlcmd -b -v name="$DATABASE" -Q ${shellWord("BACKUP DATABASE [$(name)] TO DISK = N'backup.bak' WITH COPY_ONLY")}`,
};
