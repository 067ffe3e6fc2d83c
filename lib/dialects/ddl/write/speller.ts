import { lookupOf, type Lookup } from "@/lib/schema/lookup";
import type { Design, Id, SqlText } from "@/lib/schema/model";
import { qualifiedName, renderSql } from "../../sql-text";
import type { Engine } from "../engine";

/** Spells a physical design's objects for one engine. Every statement builder takes one. */
export interface Speller {
  engine: Engine;
  lookup: Lookup;
  quote: (name: string | undefined) => string;
  /** With its namespace, where the engine has them. */
  name: (object: { name: string; namespaceId?: Id }) => string;
  columns: (ids: readonly Id[]) => string;
  sql: (text: SqlText) => string;
}

/** No engine finds it, so SQL with a dangling reference fails instead of meaning something else. */
const DELETED = "(deleted)";

export function spellerOf(engine: Engine, design: Design): Speller {
  const lookup = lookupOf(design);
  // SQL Server's schema-bound views and functions demand the schema, even the default one.
  const home =
    engine.defaultNamespace === undefined ? undefined : { id: "", storeId: "", name: engine.defaultNamespace };
  const qualifying: Lookup = { ...lookup, namespace: (id) => lookup.namespace(id) ?? home };
  const quote = (name = DELETED): string => engine.quoteName(name);
  return {
    engine,
    lookup,
    quote,
    name: (object) => qualifiedName(engine, qualifying, object),
    columns: (ids) => ids.map((id) => quote(lookup.column(id)?.name)).join(", "),
    sql: (text) => {
      const rendered = renderSql(engine, qualifying, text);
      // A comment at the end would swallow the bracket or semicolon that follows.
      const lastLine = rendered
        .slice(rendered.lastIndexOf("\n") + 1)
        .replace(/'[^']*'|"[^"]*"|`[^`]*`|\[[^[\]]*\]/g, "");
      return lastLine.includes("--") ? `${rendered}\n` : rendered;
    },
  };
}

/** Joins the parts of a statement that are there. */
export function words(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}

export function bracketedLines(lines: readonly string[]): string {
  return `(\n${lines.map((line) => `  ${line}`).join(",\n")}\n)`;
}
