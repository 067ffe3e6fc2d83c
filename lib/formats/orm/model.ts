// A design's relational tables as an ORM sees them. Every `name` is an identifier of the target's language.
import type { Dialect } from "@/lib/dialects/dialect";
import type { DialectId } from "@/lib/schema/kinds";
import type { Lookup } from "@/lib/schema/lookup";
import type { Enum, EnumValue, Id, Index, Key, Relation, SqlText, Table } from "@/lib/schema/model";
import type { Notice } from "@/lib/schema/outcome";
import type { Language } from "../code/language";
import type { PlainColumn } from "../plain-column";
import type { Scope } from "./scope";
import type { Feature } from "./unheld";

/** What the view needs to know of the tool that it is made for. */
export interface Tool {
  label: string;
  /** Where it lacks the design's dialect, the design is converted to the first. All of them if absent. */
  dialects?: readonly [DialectId, ...DialectId[]];
  language: Language;
  /** Spell words as the name of a field or an association, of an enum's member, and of a class. */
  memberName: (words: string) => string;
  enumMemberName: (words: string) => string;
  typeName?: (words: string) => string;
  /** Names that the tool, or the generated file, already uses. */
  reservedTypes: string;
  reservedMembers?: string;
  /** No member may have its class's name. */
  reservesClassName?: true;
  holds: (dialect: DialectId) => readonly (Feature | false)[];
  /** It never builds tables, so what it cannot say about them is not lost. */
  describesOnly?: true;
  /** It may add a foreign key before the unique index that the key needs. */
  referencesKeysOnly?: true;
}

export interface EnumMember {
  name: string;
  value: EnumValue;
}

export interface ModelEnum {
  name: string;
  source: Enum;
  namespace?: string;
  members: EnumMember[];
}

/** A column's type in its dialect: `decimal(10,2) unsigned` has the name `decimal` and two sizes. */
export interface SqlType {
  /** Of one item, for an array. */
  sql: string;
  name: string;
  sizes: string[];
  unsigned: boolean;
}

/** A default that every language can write as a value. A number is plain decimal text. */
export type Constant =
  { kind: "boolean" | "number" | "text"; text: string } | { kind: "member"; text: string; member: EnumMember };

export interface Field {
  id: Id;
  name: string;
  /** `table.column`, for notices. */
  label: string;
  column: PlainColumn;
  type: SqlType;
  /** Also where the dialect has no enums, and the column is text. */
  enum?: ModelEnum;
  /** The database numbers the rows. */
  counted: boolean;
  /** What follows `DEFAULT`. Nothing for a counter, unless it draws on a sequence of the design. */
  defaultSql?: string;
  constant?: Constant;
}

export interface ModelKey {
  source: Key;
  fields: Field[];
}

export interface ModelIndex {
  source: Index;
  /** Absent when a part is an expression. */
  fields?: Field[];
}

/** A foreign key between two models. */
export interface Link {
  relation: Relation;
  from: Model;
  to: Model;
  fields: Field[];
  references: Field[];
  /** The database has a constraint for it. */
  enforced: boolean;
  optional: boolean;
  oneToOne: boolean;
  /** It joins a model to itself, or another link joins the same two. */
  ambiguous: boolean;
  /** The association's name on `from`, and its name on `to`. */
  forward: string;
  back: string;
}

/** One side of a many-to-many relation: from `near.to`, through their junction, to `far.to`. */
export interface ManyToMany {
  name: string;
  inverse: string;
  near: Link;
  far: Link;
  /** True on one of the two sides. */
  owns: boolean;
}

export interface Model {
  id: Id;
  name: string;
  label: string;
  table: Table;
  namespace?: string;
  fields: Field[];
  /** The primary key, or else the first unique set of required columns. Empty when rows cannot be told apart. */
  identity: Field[];
  uniques: ModelKey[];
  indexes: ModelIndex[];
  outgoing: Link[];
  incoming: Link[];
  manyToMany: ManyToMany[];
  /** Hands out further names inside the class. */
  members: Scope;
}

/** What a notice is about. */
export interface Named {
  id: Id;
  label: string;
}

export interface View {
  tool: Tool;
  dialect: Dialect;
  /** Of the physical design, where every constraint has its name. */
  lookup: Lookup;
  models: Model[];
  enums: ModelEnum[];
  /** Hands out further names of classes. */
  types: Scope;
  field: (columnId: Id) => Field | undefined;
  sql: (text: SqlText) => string;
  /** Makes a notice. `reason` is a sentence about all such objects, without its full stop. */
  report: (level: Notice["level"], reason: string, object: Named) => void;
  notices: () => Notice[];
}
