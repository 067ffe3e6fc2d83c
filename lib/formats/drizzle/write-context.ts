import type { DialectId } from "@/lib/schema/kinds";
import type { Id, SqlText } from "@/lib/schema/model";
import { templateText } from "../code/javascript";
import type { Imports } from "../code/layout";
import type { Tool, View } from "../orm/model";
import type { Scope } from "../orm/scope";
import { typescriptNaming } from "../orm/typescript";

export type Core = "pg" | "mysql" | "sqlite";

export const coreOf = (id: DialectId): Core => (id === "postgresql" ? "pg" : id === "sqlite" ? id : "mysql");

export const drizzleTool: Tool = {
  label: "Drizzle",
  dialects: ["postgresql", "mysql", "mariadb", "sqlite"],
  ...typescriptNaming("PgTableExtraConfigValue MySqlTableExtraConfigValue", "enableRLS getSQL shouldOmitSQLParens"),
  referencesKeysOnly: true,
  holds: (dialect) => [
    ...(["uniques", "checks", "generated", "foreignKeys", "compositeForeignKeys", "onUpdate", "setDefault"] as const),
    ...(["indexes", "partialIndexes", "expressionIndexes", "prefixLengths", "indexOrder", "indexCollations"] as const),
    ...(["randomUuids", "touchedByApplication", "touchedByDatabase"] as const),
    ...(dialect === "postgresql"
      ? ([
          "namespaces",
          "sequences",
          "identityOptions",
          "alwaysIdentity",
          "indexMethods",
          "operatorClasses",
          "indexNulls",
          "keyNullsNotDistinct",
        ] as const)
      : []),
  ],
};

export interface WriteContext {
  view: View;
  core: Core;
  imports: Imports;
  /** Hands out the module's constants. */
  constants: Scope;
  /** The constant of each table, enum and namespace, by its id. */
  names: Map<Id, string>;
  /** The constant and the declaration of each type that Drizzle has no builder for, by its SQL. */
  customTypes: Map<string, { name: string; text: string }>;
}

/** A function of the dialect's own package. */
export const builder = ({ imports, core }: WriteContext, name: string): string =>
  imports.use(`drizzle-orm/${core}-core`, name);

/** Line feeds are escaped, so that the template can be indented. */
const inTemplate = (text: string): string => templateText(text).replaceAll("\n", "\\n");

export function rawSql({ imports }: WriteContext, text: string): string {
  return `${imports.use("drizzle-orm", "sql")}\`${inTemplate(text)}\``;
}

/** An expression in a table's third argument, where its columns are properties of `table`. */
export function tableSql({ view, imports }: WriteContext, text: SqlText): string {
  const isQualified = text.some((part) => typeof part !== "string" && part.kind === "table");
  const parts = text.map((part) => {
    if (typeof part === "string") return inTemplate(part);
    const field = part.kind === "column" && !isQualified ? view.field(part.id) : undefined;
    return field ? `\${table.${field.name}}` : inTemplate(view.sql([part]));
  });
  return `${imports.use("drizzle-orm", "sql")}\`${parts.join("")}\``;
}
