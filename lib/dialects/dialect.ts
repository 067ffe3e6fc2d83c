import type { DialectId } from "@/lib/schema/kinds";
import type { Lookup } from "@/lib/schema/lookup";
import type { BuiltInType, Design, SqlText, Table } from "@/lib/schema/model";
import type { Notice, Outcome, Reading, TextFile } from "@/lib/schema/outcome";

/** An entry in the type picker. */
export interface TypeChoice {
  /** Text that `parseType` accepts: `varchar(255)`. */
  text: string;
  hint: string;
}

export interface Script {
  sql: string;
  notices: Notice[];
}

/** How an engine spells names, types and expressions. The editor loads every one, so it is small and needs no parser. */
export interface Syntax {
  id: DialectId;
  label: string;
  /** Absent where the engine has no namespaces. */
  defaultNamespace?: string;
  /** In bytes; `Infinity` where the engine sets no limit. */
  maxNameLength: number;
  typeChoices: readonly TypeChoice[];
  /** The index methods besides the B-tree. */
  indexMethods: readonly string[];

  isReserved: (name: string) => boolean;
  /** Spells a name for SQL, in quotes wherever it needs them. */
  quoteName: (name: string) => string;
  quoteText: (text: string) => string;

  formatType: (type: BuiltInType) => string;
  /** A type that the dialect does not know comes back as `other`; text that is no type at all is a problem. */
  parseType: (text: string) => Outcome<BuiltInType>;
  /** Turns one expression over a table's columns into text with references. */
  parseExpression: (text: string, table: Table, lookup: Lookup) => Outcome<SqlText>;
}

/** One SQL engine. `read` and `write` import their code on demand. */
export interface Dialect extends Syntax {
  /**
   * The design as the database holds it, with the same ids: every key, check, index, foreign key and
   * counter has its name, the store's conventions are applied, and unenforced relations are gone.
   */
  physical: (design: Design) => Design;

  /** How many signs of this dialect, and of no other, a script shows. */
  signs: (sql: string) => number;
  /** Applies the files' statements in order to an empty schema. */
  read: (files: readonly TextFile[]) => Promise<Outcome<Reading>>;
  /** The script that builds the design's tables, and all else, in an empty database. */
  write: (design: Design) => Promise<Script>;
}
