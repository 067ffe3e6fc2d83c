import { snakeCase } from "change-case";
import { PRIMARY_STORE_ID } from "@/lib/schema/create";
import type { DialectId } from "@/lib/schema/kinds";
import { fail, succeed, type Outcome, type Reading, type TextFile } from "@/lib/schema/outcome";
import { DesignBuilder, flag } from "../design-builder";
import { reportUnread, type Context } from "./context";
import { loadModule } from "./modules";
import { readColumn, sequenceOptionsOf } from "./read-column";
import { readConstraints } from "./read-constraints";
import { Resolver, TooInvolved } from "./resolver";
import { itemsOf, stepsOf, stringOf, type Step, type Term } from "./terms";

/** Helpers are followed again at each use, so the steps outnumber the nodes, but not by this much. */
const STEPS_A_CHARACTER = 20;

interface Declaration {
  kind: string;
  step: Step;
  name: string | undefined;
  namespace: string | undefined;
  rowSecurity: boolean;
}

/** Knows `pgTable(...)`, `pgSchema("a").table(...)`, what `pgTableCreator` gives, and their like for other objects. */
function declarationOf(resolver: Resolver, term: Term): Declaration | undefined {
  const steps = stepsOf(term);
  const [first, second] = steps;
  const [, factory] = /^(?:pg|mysql|sqlite)(\w+)$/.exec(first?.name ?? "") ?? [];
  if (!first || !factory) return undefined;
  const indirect = factory === "Schema" || factory === "TableCreator";
  const step = steps.slice(indirect ? 1 : 0).find(({ args }) => args);
  // A call of what `pgEnum()` gave is a column.
  if (!step?.args || (!indirect && second?.name === "")) return undefined;
  const given = step.args.slice(0, 1);
  return {
    kind: factory === "TableCreator" ? "table" : (factory === "Schema" ? (second?.name ?? "") : factory).toLowerCase(),
    step,
    name: stringOf(factory === "TableCreator" ? resolver.apply(first.args?.[0], given) : given[0]),
    namespace: factory === "Schema" ? stringOf(first.args?.[0]) : undefined,
    rowSecurity: steps.some(({ name }) => name === "enableRLS" || name === "withRLS"),
  };
}

function readTable(context: Context, term: Term, name: string, { step, namespace, rowSecurity }: Declaration): void {
  const { builder, resolver } = context;
  if (builder.findTable(name, namespace))
    return builder.error(step.place, `Table ${name} is declared twice. The second is left out.`);
  const table = builder.addTable(name, namespace);
  table.rowSecurity = flag(rowSecurity);
  const declared = { table, step, columns: new Map<string, NonNullable<ReturnType<typeof readColumn>>>() };
  context.tables.set(term, declared).set(step, declared);
  const columns = resolver.apply(step.args?.[1], [{ kind: "module", isDrizzle: true }]);
  if (columns?.kind !== "object") return reportUnread(context, `the columns of ${name}`, step.place);
  for (const [key, definition] of columns.entries) {
    const column = readColumn(context, table, key, definition, step.place);
    if (column) declared.columns.set(key, column);
  }
}

function readDeclaration(context: Context, term: Term, declaration: Declaration): void {
  const { builder } = context;
  const { kind, step, name, namespace } = declaration;
  if (name === undefined) return reportUnread(context, `a ${kind}`, step.place);
  if (kind === "table") return readTable(context, term, name, declaration);
  if (kind === "enum") {
    const values = itemsOf(step.args?.[1]).map(stringOf);
    if (values.length === 0 || values.includes(undefined))
      reportUnread(context, `values of the enum ${name}`, step.place);
    context.enums.set(
      step,
      builder.addEnum(
        name,
        values.filter((value) => value !== undefined),
        namespace,
      ),
    );
  } else if (kind === "sequence") {
    const identity = {
      id: builder.id("sequence", name),
      storeId: PRIMARY_STORE_ID,
      namespaceId: builder.namespaceId(namespace),
      name,
    };
    builder.design.sequences.push({ ...identity, ...sequenceOptionsOf(step.args?.[1]) });
  } else {
    builder.losses.add("warning", "Drizzle's views, policies and roles are not read", { ...step.place, name });
  }
}

function dialectOf(files: readonly TextFile[]): DialectId {
  const [, imported, called] =
    files
      .map(({ text }) => /drizzle-orm\/(pg|mysql|sqlite)-core|\b(pg|mysql|sqlite)Table\(/.exec(text))
      .find(Boolean) ?? [];
  const prefix = imported ?? called;
  return prefix === "mysql" || prefix === "sqlite" ? prefix : "postgresql";
}

function readModules(files: readonly TextFile[]): Outcome<Reading> {
  const resolver = new Resolver(files.reduce((sum, { text }) => sum + text.length * STEPS_A_CHARACTER, 10_000));
  const modules = files.map((file) => loadModule(file, resolver));
  const problems = modules.flatMap((module) => (module.ok ? [] : module.problems));
  if (problems.length > 0) return fail(...problems);

  const snake = files.some(({ text }) => /\bcasing\s*:\s*["']snake_case["']/.test(text));
  const builder = new DesignBuilder(dialectOf(files));
  const context: Context = {
    builder,
    resolver,
    spell: snake ? snakeCase : String,
    tables: new Map(),
    enums: new Map(),
  };
  const terms = new Set(modules.flatMap((module) => (module.ok ? module.value.map((term) => term()) : [])));
  const declarations = [...terms].flatMap((term) => {
    const declaration = declarationOf(resolver, term);
    // `users.id` goes through a table, and is not one.
    return declaration && stepsOf(term).at(-1)?.args ? [{ term, declaration }] : [];
  });
  declarations.sort(
    (one, other) => Number(one.declaration.kind === "table") - Number(other.declaration.kind === "table"),
  );
  for (const { term, declaration } of declarations) readDeclaration(context, term, declaration);
  for (const declared of new Set(context.tables.values())) readConstraints(context, declared);
  if (declarations.length === 0)
    return fail({ file: files[0]?.path, message: "No Drizzle table is declared at the top level of a module." });
  return succeed(builder.finish());
}

export function readDrizzleSchema(files: readonly TextFile[]): Outcome<Reading> {
  try {
    return readModules(files);
  } catch (error) {
    if (!(error instanceof TooInvolved)) throw error;
    return fail({ ...error.place, message: error.message });
  }
}
