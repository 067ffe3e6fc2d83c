import type { Lookup } from "@/lib/schema/lookup";
import type {
  Check,
  Column,
  Design,
  Domain,
  Enum,
  EnumValue,
  Exclusion,
  Extension,
  Id,
  Index,
  Key,
  Namespace,
  Relation,
  Sequence,
  SourceObject,
  Table,
} from "@/lib/schema/model";
import type { Outcome } from "@/lib/schema/outcome";

type Standalone<Kind, Value> = { kind: Kind; id: Id; value: Value; owner?: undefined };
type Owned<Kind, Value, Owner> = { kind: Kind; id: Id; value: Value; owner: Owner };

/**
 * One thing in a database that a statement can create, change or drop. A column's default and its identity
 * come and go while the column stays, so they are objects too, with the column as their value.
 */
export type SchemaObject =
  | Standalone<"namespace", Namespace>
  | Standalone<"extension", Extension>
  | Standalone<"enum", Enum>
  | Owned<"enumValue", EnumValue, Enum>
  | Standalone<"domain", Domain>
  | Owned<"domainDefault", Domain, Domain>
  | Owned<"domainCheck", Check, Domain>
  | Standalone<"sequence", Sequence>
  | Standalone<"table", Table>
  | Owned<"column", Column, Table>
  | Owned<"default", Column, Table>
  | Owned<"identity", Column, Table>
  | Owned<"primaryKey", Key, Table>
  | Owned<"unique", Key, Table>
  | Owned<"check", Check, Table>
  | Owned<"exclusion", Exclusion, Table>
  | Owned<"index", Index, Table>
  | Owned<"foreignKey", Relation, Table>
  | Standalone<"source", SourceObject>;

export type ObjectKind = SchemaObject["kind"];
export type ObjectOf<Kind extends ObjectKind> = Extract<SchemaObject, { kind: Kind }>;

/** What a change of type does to the values in a column. */
export interface Conversion {
  /** `widen`: every value fits. `narrow`: some may not. `cast`: values are parsed anew, and may not parse. */
  effect: "widen" | "narrow" | "cast";
  /** Only a length, a precision or the collation changes, so expressions over the column keep their meaning. */
  sameBase: boolean;
  rewritesTable: boolean;
}

export type TableSetting = "unlogged" | "rowSecurity" | "forceRowSecurity";

/**
 * One change, free of any engine's syntax. `object` is as the step leaves it, except that a drop, a rename and a move
 * hold it as they find it. A step on a column holds the whole column and its table, for engines that restate them.
 */
export type Step =
  /** `members` come and go in the same statement: a table's columns and keys, a column's default. */
  | { action: "create"; object: SchemaObject; members: readonly SchemaObject[] }
  | { action: "drop"; object: SchemaObject; members: readonly SchemaObject[] }
  /** `aside`: to a passing name, which frees the present one for another object. */
  | { action: "rename"; object: SchemaObject; to: string; aside: boolean }
  | { action: "move"; object: SchemaObject; namespaceId: Id | undefined }
  | { action: "comment"; object: SchemaObject }
  | { action: "addValue"; object: ObjectOf<"enumValue">; neighbour?: { side: "before" | "after"; name: string } }
  | { action: "convert"; object: ObjectOf<"column">; before: Column; conversion: Conversion; using?: string }
  /** Without `using`, the rows take the column's default. */
  | { action: "fill"; object: ObjectOf<"column">; rows: "all" | "null"; using?: string }
  /** Fills a new table with the rows of the one whose place it takes. */
  | {
      action: "copy";
      object: ObjectOf<"table">;
      source: Table;
      columns: readonly { column: Column; before?: Column; using?: string }[];
    }
  | { action: "setNullable"; object: ObjectOf<"column" | "domain"> }
  | { action: "stopGenerating"; object: ObjectOf<"column"> }
  /** Moves a column's new counter past the values that its rows already have. */
  | { action: "catchUp"; object: ObjectOf<"column"> }
  | { action: "alterCounter"; object: ObjectOf<"sequence" | "identity">; before: ObjectOf<"sequence" | "identity"> }
  | { action: "own"; object: ObjectOf<"sequence">; columnId: Id | undefined }
  | { action: "switch"; object: ObjectOf<"table">; setting: TableSetting }
  | { action: "setOptions"; object: ObjectOf<"table" | "column" | "sequence">; before: Record<string, string> }
  | { action: "attach"; object: ObjectOf<"table">; parent: Table }
  | { action: "detach"; object: ObjectOf<"table">; parent: Table }
  | { action: "attachIndex"; object: ObjectOf<"index" | "primaryKey" | "unique">; parent: SchemaObject }
  | { action: "validate"; object: ObjectOf<"check" | "domainCheck" | "foreignKey"> }
  | { action: "replace"; object: ObjectOf<"source"> }
  | { action: "upgrade"; object: ObjectOf<"extension"> };

export type StepOf<Action extends Step["action"]> = Extract<Step, { action: Action }>;

export interface StepContext {
  /** The design that the migration starts from. */
  before: Lookup;
  /** Objects under the names that they have when the step runs. */
  current: Lookup;
}

/** All that is planned for one direction. */
export interface ScriptPlan {
  before: Lookup;
  after: Lookup;
  /** In an order in which they could run one by one. */
  steps: readonly Step[];
  /** Objects under the names that they would have when the step runs. */
  namesAt: (step: Step) => Lookup;
  /** The SQL that gives a column's existing rows their value. */
  using: ReadonlyMap<Id, string>;
  /** What both designs have, but is dropped and created again. */
  rebuilt: ReadonlySet<Id>;
  /** What is dropped last, because rows still have to move out of it. */
  lingering: ReadonlySet<Id>;
  /** Each statement says how it will run, and lets writes go on wherever the engine can. */
  online?: boolean;
}

/** Statements that carry out any number of steps at once, such as one `ALTER TABLE` or the rebuild of a table. */
export interface Batch {
  /** Unique in its script. */
  id: string;
  objectId: Id;
  steps: readonly Step[];
  /** A sentence for what it does besides its steps. */
  lead?: string;
  /** Each with its terminator. */
  statements: string[];
  /** What it risks besides its steps. */
  hazards?: { code: "drop-table" | "rewrite-table" | "rename" | "remove-enum-value"; subject: string }[];
}

export interface BatchScript {
  begin: string[];
  batches: Batch[];
  commit: string[];
  refusals: { object: SchemaObject; reason: string }[];
}

/** What happens to an object that others stand on: it goes, is renamed, changes its nullability or is converted. */
export type Disturbance = "removal" | "rename" | "nullability" | Conversion;

/** What the planner needs from any engine. */
interface RendererBase {
  /** The physical design, with one spelling for whatever the model can say in two ways. */
  normalise: (design: Design) => Design;
  /** Whether the two would make the same thing under the same name, however each is spelled. */
  sameDefinition: (first: SchemaObject, second: SchemaObject, lookups: readonly [Lookup, Lookup]) => boolean;
  /** Nothing when the types are the same. `before` and `after` are the two designs. */
  conversion: (from: Column | Domain, to: Column | Domain, before: Lookup, after: Lookup) => Conversion | undefined;
  /** Whether a routine can take its new definition without being dropped. */
  canReplace: (before: SourceObject, after: SourceObject, lookup: Lookup) => boolean;
  /** Whether declaring the column creates this sequence. */
  isImplied: (sequence: Sequence, lookup: Lookup) => boolean;
  /** The name spaces, each within a schema or a table, in which an object of this kind must have a name of its own. */
  nameScopes: (object: SchemaObject) => readonly ("relation" | "type" | "member" | "constraint" | "database")[];
  /** An empty value of the column's type, for a required column that comes back without its data. */
  placeholder: (column: Column, lookup: Lookup) => string | undefined;
  /** Why the text is not one expression, if it is not. */
  faultInExpression: (text: string) => string | undefined;
  /** A query on the earlier schema that tells whether the step's hazard of this code affects a database. */
  probe?: (code: string, step: Step, before: Lookup, after: Lookup) => string | undefined;
  /** A shell command that saves these tables. */
  backupCommand: (tables: readonly Table[], lookup: Lookup) => string;
}

/** For an engine that has a statement for each step. */
export interface StepRenderer extends RendererBase {
  /** The step's statements, each with its terminator, or the reason why the engine cannot take it. */
  statements: (step: Step, context: StepContext) => Outcome<string[]>;
  /** The statements around the steps of one phase. */
  transaction: (steps: readonly Step[]) => { begin: string[]; commit: string[] };
}

/** For an engine that has to gather, split or reorder steps. It takes names that differ only in case for the same. */
export interface BatchRenderer extends RendererBase {
  /** The later design, with the earlier one's choice for what it leaves to the server. Both have the same ids. */
  keepUnsaid?: (earlier: Design, later: Design) => Design;
  /** It changes a column or a table by stating it anew, and so can change anything about one. */
  restatesColumns?: true;
  /** Whether the object has to be dropped and created again when that happens under it. */
  isDisturbed: (object: SchemaObject, cause: Disturbance) => boolean;
  script: (plan: ScriptPlan) => BatchScript;
}

/** Loaded on demand, so it may use a parser. */
export type MigrationRenderer = StepRenderer | BatchRenderer;
