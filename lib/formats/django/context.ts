import type { Id } from "@/lib/schema/model";
import { constant, snake } from "../code/cases";
import type { Imports } from "../code/layout";
import { python } from "../code/python";
import type { Field, Link, Tool, View } from "../orm/model";

/** Django keeps double and final underscores for its lookups. */
function memberName(words: string): string {
  return python.identifier(snake(words)).replace(/_$/, "_field").replace(/^_/, "field_").replace(/_{2,}/g, "_");
}

export const djangoTool: Tool = {
  label: "Django",
  language: python,
  memberName,
  enumMemberName: (words) => python.identifier(constant(words)),
  reservedTypes: `
    ArrayField BloomIndex BrinIndex BTreeIndex Decimal GinIndex GistIndex HashIndex HStoreField Meta Now OpClass RawSQL
    SearchVectorField SpGistIndex UUID BigIntegerRangeField DateRangeField DateTimeRangeField DecimalRangeField
    IntegerRangeField None_ True_ False_`,
  reservedMembers: `
    adelete arefresh_from_db asave check check_constraint dict list clean clean_fields date_error_message delete django from_db full_clean
    get_constraints get_deferred_fields models now objects pk prepare_database_save refresh_from_db save save_base self
    serializable_value timedelta unique_error_message uuid4 validate_constraints validate_unique`,
  referencesKeysOnly: true,
  holds: (dialect) => [
    "uniques",
    "checks",
    "generated",
    "collations",
    "foreignKeys",
    "indexes",
    "expressionIndexes",
    "indexOrder",
    "randomUuids",
    "touchedByApplication",
    dialect !== "mysql" && dialect !== "mariadb" && "partialIndexes",
    ...(dialect === "postgresql"
      ? (["namespaces", "indexMethods", "operatorClasses", "indexNulls", "indexInclude", "keyDeferral"] as const)
      : []),
    dialect === "postgresql" && "keyInclude",
  ],
};

export interface Context {
  view: View;
  imports: Imports;
  /** Definitions that the text relies on, each once. */
  preamble: Set<string>;
  /** The columns that are written as a `ForeignKey`. */
  foreignKeys: ReadonlyMap<Field, Link>;
  /** The columns whose type Django has no field for. */
  guessed: Set<Field>;
  /** The columns of primary and foreign keys, which every version of Django must know. */
  keyed: ReadonlySet<Field>;
  /** The constraints and indexes that a field stands for, with `unique=True` or as a `OneToOneField`. */
  uniqueFields: ReadonlyMap<Field, Id>;
  /** Django wants each constraint and index to have a name that no other in the project has. */
  ruleNames: (wanted: string, table: string) => string;
}

/** A `ForeignKey` named `author` also takes the name `author_id`. */
export function nameOf({ foreignKeys }: Context, field: Field): string {
  const link = foreignKeys.get(field);
  const clashes = link?.from.fields.some((other) => other !== field && other.name === `${link.forward}_id`);
  return link && !clashes ? link.forward : field.name;
}

/** A piece of a model, as Python text. */
export interface Declaration {
  name: string;
  text: string;
  /** A condition on `django.VERSION`, without which the piece must be left out. */
  when?: string;
}

export function fromVersion({ imports }: Context, major: number, minor: number, sign = ">="): string {
  return `${imports.use("", "django")}.VERSION ${sign} (${major}, ${minor})`;
}

export function isGeneratedField({ keyed }: Context, field: Field): boolean {
  return !!field.column.generated && !keyed.has(field);
}

export const quotedNames = (context: Context, fields: readonly Field[]): string[] =>
  fields.map((field) => python.string(nameOf(context, field)));

/** Django formats the text with `%`. */
export function rawSql({ imports }: Context, sql: string, output?: string): string {
  const args = [python.string(sql.replaceAll("%", "%%")), "[]", ...(output ? [`output_field=${output}`] : [])];
  return `${imports.use("django.db.models.expressions", "RawSQL")}(${args.join(", ")})`;
}
