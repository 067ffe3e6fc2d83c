import type { Column, Table } from "@/lib/schema/model";
import { storedDesign } from "../../ddl/migrate/normalise";
import { sharedRenderer, shellWord } from "../../ddl/migrate/renderer";
import { foreignKeyDefinition } from "../../ddl/write/clauses";
import type { Speller } from "../../ddl/write/speller";
import type { BatchRenderer, Conversion, SchemaObject } from "../../migration";
import { sqliteEngine } from "../engine";
import { checkDefinition, columnDefault, columnType, createIndex, keyDefinition } from "../statements";
import { script } from "./script";

function definitionOf(speller: Speller, { kind, value, owner }: SchemaObject): string {
  switch (kind) {
    case "column":
      return `(${speller.sql(value.generated?.sql ?? [])}) ${value.generated?.stored}`;
    case "default":
      return columnDefault(speller, value) ?? "";
    case "primaryKey":
    case "unique":
      return keyDefinition(speller, "KEY", value);
    case "check":
      return checkDefinition(speller, value);
    case "index":
      return createIndex(speller, owner, value);
    case "foreignKey":
      return foreignKeyDefinition(speller, value);
    case "source":
      return speller.sql(value.sql);
    default:
      return JSON.stringify(value);
  }
}

/** Each type as it is declared, which is all that SQLite knows of it. */
function withDeclaredTypes(table: Table, speller: Speller): Table {
  const declared = (column: Column): Column => ({
    ...column,
    type: sqliteEngine.typeOf(columnType(speller, table, column)),
    touchedBy: undefined,
  });
  return { ...table, columns: table.columns.map(declared) };
}

function affinityOf(declared: string): string {
  if (declared.includes("INT")) return "numeric";
  if (/CHAR|CLOB|TEXT/.test(declared)) return "text";
  if (/BLOB|^$|^ANY$/.test(declared)) return "none";
  return /REAL|FLOA|DOUB/.test(declared) ? "real" : "numeric";
}

/** SQLite enforces no size, so values change only if the affinity does. */
const conversion: BatchRenderer["conversion"] = (from, to): Conversion | undefined => {
  const [old = "", fresh = ""] = [from, to].map(({ type }) =>
    type.kind === "enum" || type.kind === "domain" ? "TEXT" : sqliteEngine.formatType(type).toUpperCase(),
  );
  const [oldOrder, freshOrder] = [from, to].map(({ collation = "BINARY" }) => collation.toUpperCase());
  if (old === fresh && oldOrder === freshOrder) return undefined;
  const sameBase = affinityOf(old) === affinityOf(fresh);
  return { effect: sameBase ? "widen" : "cast", sameBase, rewritesTable: false };
};

export const sqliteRenderer: BatchRenderer = {
  ...sharedRenderer(sqliteEngine, definitionOf),
  normalise: (design) => storedDesign(sqliteEngine, design, withDeclaredTypes),
  conversion,
  restatesColumns: true,
  nameScopes: ({ kind }) => (kind === "table" ? ["relation"] : []),
  // A rebuilt table keeps its name, so only a view or trigger minds, and only what goes for good.
  isDisturbed: ({ kind, value }, cause) => cause === "removal" && kind === "source" && value.kind !== "virtualTable",
  script,
  backupCommand: () => `sqlite3 "$DATABASE_FILE" ${shellWord(".backup backup.db")}`,
};
