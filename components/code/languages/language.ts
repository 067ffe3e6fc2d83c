import type { StoreKind } from "@/lib/schema/kinds";

/** What the code view knows of a format's text, beyond what its reader tells. */
export interface Language {
  /** The format's id in the registry. */
  format: string;
  label: string;
  /** Monaco's id for the language. */
  syntax: (store: StoreKind) => string;
  /** A line that declares a table, an enum or a view. It captures the name, with any namespace and quotes. */
  declaration: RegExp;
  /** A line that begins a later statement about one. */
  mention?: RegExp;
  /** A line inside a declaration, capturing the name of the column or the value that it is about. */
  member: RegExp;
  /** The line that ends a declaration or a statement. */
  end: RegExp;
}

const WORD = String.raw`[\p{L}\p{N}_$]+`;
const NAME = String.raw`(?:"(?:[^"]|"")*"|\x60[^\x60]*\x60|\[[^\]]*\]|${WORD})`;
const PATH = String.raw`(${NAME}(?:\.${NAME})?)`;
const pattern = (source: string): RegExp => new RegExp(source, "iu");

const SQL_SYNTAXES: Partial<Record<StoreKind, string>> = { postgresql: "pgsql", mysql: "mysql", mariadb: "mysql" };

export const LANGUAGES: readonly Language[] = [
  {
    format: "prisma",
    label: "Prisma",
    syntax: () => "prisma",
    declaration: pattern(String.raw`^\s*(?:model|enum|view)\s+(${WORD})\s*\{`),
    member: pattern(String.raw`^\s*(${WORD})`),
    end: /^\s*\}/,
  },
  {
    format: "sql",
    label: "SQL",
    syntax: (store) => SQL_SYNTAXES[store] ?? "sql",
    declaration: pattern(String.raw`^create\s+(?:\w+\s+){0,2}?(?:table|type|view)\s+(?:if not exists\s+)?${PATH}`),
    mention: pattern(String.raw`^(?:alter\s+table|create\s+(?:\w+\s+)?index\s.*?\bon)\s+(?:only\s+)?${PATH}`),
    member: pattern(String.raw`^\s+(${NAME})`),
    end: /;\s*$/,
  },
  {
    format: "apsorc",
    label: ".apsorc",
    syntax: () => "apsorc",
    declaration: /^ {6}"name":\s*("[^"]*")/,
    member: /^ {7,}(?:\{\s*)?"name":\s*("[^"]*")/,
    end: /^ {0,4}[}\]]/,
  },
  {
    format: "dbml",
    label: "DBML",
    syntax: () => "dbml",
    declaration: pattern(String.raw`^(?:table|enum)\s+${PATH}`),
    member: pattern(String.raw`^\s+(${NAME})`),
    end: /^\}/,
  },
];

/** `"auth"."users"` gives `auth.users`. */
export function unquoted(path: string): string {
  const names = path.match(new RegExp(NAME, "gu")) ?? [];
  return names.map((name) => (/^["`[]/.test(name) ? name.slice(1, -1).replaceAll('""', '"') : name)).join(".");
}
