import { clipToBytes } from "@/lib/dialects/name-length";
import type { Column, IndexPart, Table } from "@/lib/schema/model";
import { actionNamed } from "../actions";
import { flag, targetIn } from "../design-builder";
import { columnAt, reportUnread, sqlOf, type Context, type DeclaredTable } from "./context";
import { entryOf, itemsOf, settingOf, stepsOf, stringOf, type Step, type Term } from "./terms";

/** Drizzle joins the words, and the engine cuts the name short. */
function derivedName({ builder }: Context, ...words: (string | { name: string })[]): string {
  return clipToBytes(
    words.map((word) => (typeof word === "string" ? word : word.name)).join("_"),
    builder.dialect.maxNameLength,
  );
}

function columnsAt(context: Context, terms: readonly Term[]): { table: Table; columns: Column[] } | undefined {
  const found = terms.map((term) => columnAt(context, term));
  const table = found[0]?.table;
  if (!table || found.some((item) => item?.table !== table)) return undefined;
  return { table, columns: found.flatMap((item) => item?.column ?? []) };
}

function argumentsOf(steps: readonly Step[], name: string): Term[] | undefined {
  return steps.findLast((step) => step.name === name)?.args;
}

interface Reference {
  columns: Column[];
  targets: readonly Term[];
  name?: string;
  onDelete?: Term;
  onUpdate?: Term;
}

function addReference(
  context: Context,
  table: Table,
  { columns, targets, name, onDelete, onUpdate }: Reference,
): boolean {
  const target = columnsAt(context, targets);
  if (target?.columns.length !== columns.length) return false;
  context.builder.addRelation(table, columns, targetIn(target.table, target.columns), {
    name: name ?? derivedName(context, table, ...columns, target.table, ...target.columns, "fk"),
    onDelete: actionNamed(stringOf(onDelete)),
    onUpdate: actionNamed(stringOf(onUpdate)),
  });
  return true;
}

/** Whether the modifier, if it is one that concerns other columns, could be read. */
function readModifier(context: Context, table: Table, column: Column, { name, args = [], place }: Step): boolean {
  const { builder, resolver } = context;
  const [first, second] = args;
  if (name === "primaryKey") builder.setPrimaryKey(table, [column]);
  if (name === "unique") {
    const nullsNotDistinct = flag(settingOf(second, "nulls") === "not distinct");
    builder.addUnique(table, [column], {
      name: stringOf(first) ?? derivedName(context, table, column, "unique"),
      nullsNotDistinct,
    });
  }
  if (name === "references") {
    const target = resolver.apply(first, []);
    const actions = { onDelete: entryOf(second, "onDelete"), onUpdate: entryOf(second, "onUpdate") };
    return addReference(context, table, { columns: [column], targets: target ? [target] : [], ...actions });
  }
  if (name === "generatedAlwaysAs") {
    const sql = stringOf(first) ?? sqlOf(context, resolver.apply(first, []));
    if (sql === undefined) return false;
    column.generated = {
      sql: builder.sql(table, sql, place),
      stored: builder.dialect.id === "postgresql" || settingOf(second, "mode") === "stored",
    };
  }
  return true;
}

function readIndexPart(context: Context, table: Table, term: Term, index: Step): IndexPart | undefined {
  const wrapped = term.kind === "step" && !term.before && /^(asc|desc)$/.test(term.name);
  const steps = wrapped ? [...stepsOf(term.args?.[0]), term] : stepsOf(term);
  const has = (name: string): boolean => steps.some((step) => step.name === name && step.args);
  const column = steps.map((step) => columnAt(context, step)).find(Boolean)?.column;
  if (!column) {
    const sql = sqlOf(context, term);
    return sql === undefined ? undefined : { kind: "expression", sql: context.builder.sql(table, sql, index.place) };
  }
  // For PostgreSQL, Drizzle writes NULLS LAST unless it is told otherwise, even after DESC.
  const first = has("nullsFirst");
  const unusual = context.builder.dialect.id === "postgresql" && !wrapped && first !== has("desc");
  return {
    kind: "column",
    columnId: column.id,
    descending: flag(has("desc")),
    nulls: unusual ? (first ? "first" : "last") : undefined,
    operatorClass: stringOf(argumentsOf(steps, "op")?.[0]),
  };
}

function readIndex(context: Context, table: Table, first: Step, steps: readonly Step[]): boolean {
  const [method, ...usingTerms] = argumentsOf(steps, "using") ?? [];
  const terms = argumentsOf(steps, "on") ?? argumentsOf(steps, "onOnly") ?? usingTerms;
  const parts = terms.map((term) => readIndexPart(context, table, term, first));
  const predicate = argumentsOf(steps, "where")?.[0];
  const where = sqlOf(context, predicate);
  if (parts.length === 0 || !parts.every((part) => part !== undefined) || (predicate && where === undefined))
    return false;
  const columns = parts.flatMap(
    (part) => table.columns.find(({ id }) => part.kind === "column" && id === part.columnId) ?? [],
  );
  const settings = argumentsOf(steps, "with")?.[0];
  const options =
    settings?.kind === "object" &&
    [...settings.entries.keys()].map((key) => [key, String(settingOf(settings, key))] as const);
  context.builder.addIndex(table, columns, {
    name: stringOf(first.args?.[0]) ?? derivedName(context, table, ...columns, "index"),
    parts,
    unique: flag(first.name === "uniqueIndex"),
    method: stringOf(method) === "btree" ? undefined : stringOf(method),
    where: where === undefined ? undefined : context.builder.sql(table, where, first.place),
    options: options ? Object.fromEntries(options) : undefined,
  });
  return true;
}

/** Whether an entry of a table's third argument could be read. */
function readExtra(context: Context, table: Table, steps: readonly Step[]): boolean {
  const { builder } = context;
  const [first] = steps;
  const [settings, second] = first?.args ?? [];
  const name = stringOf(entryOf(settings, "name") ?? settings);
  const listed = settings?.kind === "object" ? itemsOf(entryOf(settings, "columns")) : (first?.args ?? []);
  const columns = columnsAt(context, argumentsOf(steps, "on") ?? listed)?.columns;
  switch (first?.name) {
    case "index":
    case "uniqueIndex":
      return readIndex(context, table, first, steps);
    case "primaryKey":
      if (columns)
        builder.setPrimaryKey(table, columns, { name: name ?? derivedName(context, table, ...columns, "pk") });
      return !!columns;
    case "unique": {
      const nullsNotDistinct = flag(argumentsOf(steps, "nullsNotDistinct"));
      if (columns)
        builder.addUnique(table, columns, {
          name: name ?? derivedName(context, table, ...columns, "unique"),
          nullsNotDistinct,
        });
      return !!columns;
    }
    case "foreignKey": {
      const actions = { onDelete: argumentsOf(steps, "onDelete")?.[0], onUpdate: argumentsOf(steps, "onUpdate")?.[0] };
      return (
        !!columns &&
        addReference(context, table, {
          columns,
          targets: itemsOf(entryOf(settings, "foreignColumns")),
          name,
          ...actions,
        })
      );
    }
    case "check": {
      const sql = sqlOf(context, second);
      if (sql !== undefined) builder.addCheck(table, builder.sql(table, sql, first.place), name);
      return sql !== undefined;
    }
    default:
      return false;
  }
}

export function readConstraints(context: Context, { table, step, columns }: DeclaredTable): void {
  for (const { column, steps } of columns.values()) {
    for (const modifier of steps) {
      if (!readModifier(context, table, column, modifier))
        reportUnread(context, `${modifier.name} of ${table.name}.${column.name}`, modifier.place);
    }
  }
  const extras = context.resolver.apply(step.args?.[2], [step]);
  if (extras && extras.kind !== "array" && extras.kind !== "object")
    reportUnread(context, `the indexes of ${table.name}`, step.place);
  for (const extra of itemsOf(extras).flatMap((item) => (item.kind === "object" ? itemsOf(item) : [item]))) {
    const steps = stepsOf(extra);
    const { name = "an entry", place = step.place } = steps[0] ?? {};
    if (name === "pgPolicy")
      context.builder.losses.add("warning", "Drizzle's policies are not read", { ...place, name: table.name });
    else if (!readExtra(context, table, steps)) reportUnread(context, `${name} of ${table.name}`, place);
  }
}
