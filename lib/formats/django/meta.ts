import type { Check, Id, Index, IndexPart, Key, SqlText } from "@/lib/schema/model";
import { idsInIndex, idsInSql } from "@/lib/schema/references";
import { named } from "../code/layout";
import { python } from "../code/python";
import { pythonCall, pythonList } from "../code/python-layout";
import { termsOf, type Operator, type Term } from "../orm/conditions";
import type { Field, Model, ModelIndex } from "../orm/model";
import { fromVersion, isGeneratedField, nameOf, quotedNames, rawSql, type Context, type Declaration } from "./context";
import { constantOf } from "./fields";

const { string } = python;

const LOOKUPS: Record<Operator, string> = { "<": "__lt", "<=": "__lte", ">": "__gt", ">=": "__gte", "=": "", "<>": "" };
const INDEX_CLASSES = new Map(
  Object.entries({ gin: "Gin", gist: "Gist", brin: "Brin", hash: "Hash", spgist: "SpGist", bloom: "Bloom" }),
);
const LONGEST_INDEX_NAME = 30;

const CHECK_CONSTRAINT = `def check_constraint(name, condition):
    # Django 5.1 renamed the argument.
    keyword = "condition" if django.VERSION >= (5, 1) else "check"
    return models.CheckConstraint(name=name, **{keyword: condition})`;
const LONG_INDEX_NAMES = `# Django's limit of 30 characters is Oracle's, and the indexes keep the names that the database has.
models.Index.max_name_length = 128`;

function filterOf(context: Context, term: Term): string | undefined {
  const { field } = term;
  const name = nameOf(context, field);
  const q = (lookup: string, value: string): string => `models.Q(${name}${lookup}=${value})`;
  if (term.kind === "null") return q("__isnull", term.isNull ? "True" : "False");
  if (term.kind === "oneOf")
    return q("__in", `[${term.values.map((it) => constantOf(context, field, it)).join(", ")}]`);
  if (term.kind === "length") return undefined;
  const other = term.kind === "compare" ? undefined : term.other;
  // Django's negation takes in the nulls, and SQL's does not.
  if (term.operator === "<>" && (field.column.nullable || other?.column.nullable)) return undefined;
  const value =
    term.kind === "compare"
      ? constantOf(context, field, term.value)
      : `models.F(${string(nameOf(context, term.other))})`;
  return (term.operator === "<>" ? "~" : "") + q(LOOKUPS[term.operator], value);
}

/** As `Q` objects where it can be, since forms can then validate it too. */
function conditionOf(context: Context, model: Model, sql: SqlText): string {
  const filters = termsOf(context.view, model, sql)?.map((term) => filterOf(context, term));
  if (filters?.every(Boolean)) return filters.join(" & ");
  return `models.Q(${rawSql(context, context.view.sql(sql), "models.BooleanField()")})`;
}

const fieldsOf = ({ view }: Context, ids: readonly Id[] = []): Field[] => ids.flatMap((id) => view.field(id) ?? []);

/** What stands on a generated column comes with `GeneratedField`. */
function versionFor(context: Context, fields: readonly Field[]): string | undefined {
  return fields.some((field) => isGeneratedField(context, field)) ? fromVersion(context, 5, 0) : undefined;
}

function includeOf(context: Context, { include }: Key | Index): string | undefined {
  return include && pythonList(quotedNames(context, fieldsOf(context, include)));
}

function expressionOf(context: Context, part: IndexPart): string {
  const field = part.kind === "column" ? context.view.field(part.columnId) : undefined;
  const sql = part.kind === "expression" ? context.view.sql(part.sql) : "";
  let text = field ? `models.F(${string(nameOf(context, field))})` : rawSql(context, sql);
  if (part.descending || part.nulls) {
    text += `.${part.descending ? "desc" : "asc"}(${part.nulls ? `nulls_${part.nulls}=True` : ""})`;
  }
  if (!part.operatorClass) return text;
  return `${context.imports.use("django.contrib.postgres.indexes", "OpClass")}(${text}, name=${string(part.operatorClass)})`;
}

/** The arguments that `Index` and `UniqueConstraint` share. */
function indexArguments(context: Context, model: Model, { source, fields }: ModelIndex, name: string): string[] {
  const { parts, where, unique } = source;
  const isPlain = fields && (unique || parts.every((part) => !part.nulls));
  const names = fields?.map((field, at) =>
    string((parts[at]?.descending && !unique ? "-" : "") + nameOf(context, field)),
  );
  const classes = isPlain && parts.some((part) => part.operatorClass) && parts.map((part) => part.operatorClass ?? "");
  const keywords = {
    fields: isPlain && names && pythonList(names),
    name: string(name),
    opclasses: classes && pythonList(classes.map(string)),
    include: includeOf(context, source),
    condition: where && conditionOf(context, model, where),
  };
  return [...(isPlain ? [] : parts.map((part) => expressionOf(context, part))), ...named(keywords, "=")];
}

function ruleName({ ruleNames, view }: Context, model: Model, id: Id, given: string, wanted = given): string {
  const name = ruleNames(wanted, model.table.name);
  const reason = "Django refuses the names of these constraints and indexes, so they have others in the models";
  if (name !== given) view.report("info", reason, { id, label: `${model.label}.${given} (${name})` });
  return name;
}

export function indexesOf(context: Context, model: Model): Declaration[] {
  return model.indexes.flatMap((index): Declaration[] => {
    const { id, name: given = "", unique, method, parts } = index.source;
    if (unique) return [];
    const used = fieldsOf(context, idsInIndex(index.source));
    const kind = method && INDEX_CLASSES.get(method);
    const needsOwnType = (field: Field): boolean => context.guessed.has(field) || !!field.enum;
    const isTyped = method !== undefined || parts.some((part) => part.operatorClass ?? part.kind === "expression");
    if ((method && !kind) || (isTyped && used.some(needsOwnType))) {
      const reason = "These indexes need a method or a type that Django does not have, and are left out";
      context.view.report("warning", reason, { id, label: `${model.label}.${given}` });
      return [];
    }
    const name = ruleName(context, model, id, given, given.replace(/^(?=[_\d])/, "ix"));
    if (name.length > LONGEST_INDEX_NAME) context.preamble.add(LONG_INDEX_NAMES);
    const callee = kind ? context.imports.use("django.contrib.postgres.indexes", `${kind}Index`) : "models.Index";
    return [
      { name, text: pythonCall(callee, indexArguments(context, model, index, name)), when: versionFor(context, used) },
    ];
  });
}

function uniqueKey(context: Context, model: Model, key: Key, fields: Field[]): Declaration {
  const name = ruleName(context, model, key.id, key.name ?? "");
  const text = pythonCall("models.UniqueConstraint", [], {
    fields: pythonList(quotedNames(context, fields)),
    name: string(name),
    include: !key.deferral && includeOf(context, key),
    deferrable: key.deferral && `models.Deferrable.${key.deferral.toUpperCase()}`,
  });
  return { name, text, when: versionFor(context, fields) };
}

function uniqueIndex(context: Context, model: Model, index: ModelIndex): Declaration {
  const { id, name: given = "", parts } = index.source;
  const name = ruleName(context, model, id, given);
  if (index.fields && parts.some((part) => part.descending ?? part.nulls)) {
    context.view.report("info", "Django has no place for order in a unique index", {
      id,
      label: `${model.label}.${given}`,
    });
  }
  const when =
    versionFor(context, fieldsOf(context, idsInIndex(index.source))) ??
    (index.fields ? undefined : fromVersion(context, 4, 0));
  return { name, text: pythonCall("models.UniqueConstraint", indexArguments(context, model, index, name)), when };
}

function checkOf(context: Context, model: Model, { id, name: given = "", sql }: Check): Declaration {
  const name = ruleName(context, model, id, given);
  context.imports.use("", "django");
  context.preamble.add(CHECK_CONSTRAINT);
  const text = pythonCall("check_constraint", [string(name), conditionOf(context, model, sql)]);
  return { name, text, when: versionFor(context, fieldsOf(context, idsInSql(sql))) };
}

export function constraintsOf(context: Context, model: Model): Declaration[] {
  const { table, identity, uniques, indexes } = model;
  const isOnField = (id: Id, [first]: readonly Field[] = []): boolean =>
    !!first && context.uniqueFields.get(first) === id;
  const keys = uniques.filter(({ source, fields }) => !isOnField(source.id, fields));
  // It keeps the rows apart where there is no `CompositePrimaryKey`.
  const composite = table.primaryKey && identity.length > 1 ? [{ ...table.primaryKey, name: `${table.name}_key` }] : [];
  const indexed = indexes.filter(({ source, fields }) => source.unique && !isOnField(source.id, fields));
  return [
    ...composite.map((key) => ({ ...uniqueKey(context, model, key, identity), when: fromVersion(context, 5, 2, "<") })),
    ...keys.map(({ source, fields }) => uniqueKey(context, model, source, fields)),
    ...indexed.map((index) => uniqueIndex(context, model, index)),
    ...table.checks.map((check) => checkOf(context, model, check)),
  ];
}
