import type { Lookup } from "@/lib/schema/lookup";
import { fail, type Outcome, succeed } from "@/lib/schema/outcome";
import type { SchemaObject, Step, StepContext, StepOf, TableSetting } from "../../migration";
import { is, tokenize } from "../lexer";
import { DEFAULT_NAMESPACE, quoteName, quoteText } from "../quoting";
import { columnSettings, defaultSql, typeSql } from "../write/columns";
import { commentOn } from "../write/comments";
import { createSource, ownSequence } from "../write/objects";
import { clauses, collateClause, nameOf, REPLICA_IDENTITY, storageParameters } from "../write/spelling";
import { alterTable, defaultAction, keysOf } from "../write/tables";
import { castExpression } from "./conversion";
import { copy } from "./copy";
import { alterCounter, catchUp } from "./counters";
import { createStatements } from "./create";
import { attach, detach } from "./families";
import { alterOwner, alterTableAlone, indexName, targetOf } from "./targets";

const SWITCHES: Record<TableSetting, [on: string, off: string]> = {
  unlogged: ["SET UNLOGGED", "SET LOGGED"],
  rowSecurity: ["ENABLE ROW LEVEL SECURITY", "DISABLE ROW LEVEL SECURITY"],
  forceRowSecurity: ["FORCE ROW LEVEL SECURITY", "NO FORCE ROW LEVEL SECURITY"],
};
const COLUMN_RESETS = new Map([
  ["compression", "SET COMPRESSION DEFAULT"],
  ["statistics", "SET STATISTICS -1"],
]);

/** Never with CASCADE: if something that the design does not know depends on the object, the migration stops. */
function drop(object: SchemaObject, lookup: Lookup): string {
  const name = quoteName(object.value.name ?? "");
  if (!object.owner || object.kind === "index") return `DROP ${targetOf(object, lookup)}`;
  switch (object.kind) {
    case "column":
      return `${alterOwner(object, lookup)} DROP COLUMN ${name}`;
    case "default":
      return `${alterTableAlone(object.owner, lookup)} ${defaultAction(object.value, undefined)}`;
    case "domainDefault":
      return `${alterOwner(object, lookup)} DROP DEFAULT`;
    case "identity":
      return `${alterOwner(object, lookup)} ALTER COLUMN ${name} DROP IDENTITY`;
    default:
      return `${alterOwner(object, lookup)} DROP CONSTRAINT ${name}`;
  }
}

function rename({ object, to }: StepOf<"rename">, lookup: Lookup): string {
  if (!object.owner || object.kind === "index" || object.kind === "identity") {
    return `ALTER ${targetOf(object, lookup)} RENAME TO ${quoteName(to)}`;
  }
  const [what, quote] =
    object.kind === "enumValue"
      ? ["VALUE", quoteText]
      : [object.kind === "column" ? "COLUMN" : "CONSTRAINT", quoteName];
  return `${alterOwner(object, lookup)} RENAME ${what} ${quote(object.value.name ?? "")} TO ${quote(to)}`;
}

/** A comment at the end of the user's expression would swallow the rest of the statement. */
export function withoutTrailingComment(expression: string): string {
  return expression.slice(0, tokenize(expression).at(-1)?.end).trim();
}

function convert({ object, before, using }: StepOf<"convert">, context: StepContext): string {
  const { value: column } = object;
  const expression = using
    ? withoutTrailingComment(using)
    : castExpression(before, column, context.before, context.current);
  return clauses(
    alterOwner(object, context.current),
    `ALTER COLUMN ${quoteName(column.name)} TYPE ${typeSql(context.current, column)}`,
    collateClause(column.collation),
    expression && `USING ${expression}`,
  );
}

function fill({ object: { value: column, owner }, rows, using }: StepOf<"fill">, context: StepContext): string[] {
  const name = quoteName(column.name);
  const value = using ? withoutTrailingComment(using) : defaultSql(context.current, column);
  const defers = ({ design }: Lookup): boolean =>
    [...design.relations, ...design.tables.flatMap((table) => [...keysOf(table), ...table.exclusions])].some(
      ({ deferral }) => deferral === "deferred",
    ) || design.sources.some(({ kind, sql }) => kind === "trigger" && /deferred/i.test(JSON.stringify(sql)));
  return [
    clauses(
      `UPDATE ${nameOf(context.current, owner)} SET ${name} = ${value}`,
      rows === "null" && `WHERE ${name} IS NULL`,
    ),
    // A table cannot be altered while checks on its rows are pending.
    ...(defers(context.before) ? ["SET CONSTRAINTS ALL IMMEDIATE"] : []),
  ];
}

function setOptions({ object, before }: StepOf<"setOptions">, lookup: Lookup): string[] {
  const { options = {} } = object.value;
  const gone = Object.keys(before).filter((key) => !Object.hasOwn(options, key));
  if (object.kind === "sequence") {
    return [`ALTER ${targetOf(object, lookup)} SET ${options.persistence === "unlogged" ? "UNLOGGED" : "LOGGED"}`];
  }
  if (object.kind === "column") {
    const column = `ALTER COLUMN ${quoteName(object.value.name)}`;
    // Before PostgreSQL 16 there is no SET STORAGE DEFAULT. Only types of varying length have a choice.
    const resets = gone.map((key) => `${column} ${COLUMN_RESETS.get(key) ?? "SET STORAGE EXTENDED"}`);
    return [...resets, ...columnSettings(object.value)].map((action) => alterTable(lookup, object.owner, action));
  }
  const resets = gone.filter((key) => key !== REPLICA_IDENTITY).map((key) => key.split(".").map(quoteName).join("."));
  const parameters = storageParameters(options);
  const replica = /^(full|nothing)$/i.exec(options[REPLICA_IDENTITY] ?? "")?.[0].toUpperCase() ?? "DEFAULT";
  return [
    resets.length > 0 && `RESET (${resets.join(", ")})`,
    parameters && `SET (${parameters})`,
    before[REPLICA_IDENTITY] !== options[REPLICA_IDENTITY] && `REPLICA IDENTITY ${replica}`,
  ].flatMap((action) => (action ? [alterTable(lookup, object.value, action)] : []));
}

function replace({ object }: StepOf<"replace">, lookup: Lookup): string[] {
  const [sql = "", ...followUps] = createSource(lookup, object.value);
  const [create, next] = tokenize(sql);
  return [is(next, "or") ? sql : `CREATE OR REPLACE${sql.slice(create?.end)}`, ...followUps];
}

function statementsOf(step: Step, context: StepContext): string[] {
  const { current } = context;
  const target = targetOf(step.object, current) ?? "";
  const name = quoteName(step.object.value.name ?? "");
  switch (step.action) {
    case "create":
      return createStatements(step.object, step.members, context);
    case "drop":
      return [drop(step.object, current)];
    case "rename":
      return [rename(step, current)];
    case "move":
      return [
        `ALTER ${target} SET SCHEMA ${quoteName(current.namespace(step.namespaceId)?.name ?? DEFAULT_NAMESPACE)}`,
      ];
    case "comment":
      return [commentOn(target, step.object.value.comment)];
    case "addValue": {
      const place = step.neighbour && `${step.neighbour.side.toUpperCase()} ${quoteText(step.neighbour.name)}`;
      return [clauses(alterOwner(step.object, current), "ADD VALUE", quoteText(step.object.value.name), place)];
    }
    case "convert":
      return [convert(step, context)];
    case "fill":
      return fill(step, context);
    case "copy":
      return copy(step, context);
    case "setNullable": {
      const subject = step.object.owner
        ? `${alterOwner(step.object, current)} ALTER COLUMN ${name}`
        : `ALTER ${target}`;
      return [`${subject} ${step.object.value.nullable ? "DROP" : "SET"} NOT NULL`];
    }
    case "stopGenerating":
      return [`${alterOwner(step.object, current)} ALTER COLUMN ${name} DROP EXPRESSION`];
    case "catchUp":
      return catchUp(step, current);
    case "alterCounter":
      return alterCounter(step, current);
    case "own":
      return [ownSequence(current, { ...step.object.value, ownedBy: step.columnId })];
    case "switch":
      return [`ALTER ${target} ${SWITCHES[step.setting][step.object.value[step.setting] ? 0 : 1]}`];
    case "setOptions":
      return setOptions(step, current);
    case "attach":
      return attach(step, current);
    case "detach":
      return detach(step, current);
    case "attachIndex":
      return [`ALTER INDEX ${indexName(current, step.parent)} ATTACH PARTITION ${indexName(current, step.object)}`];
    case "validate":
      return [`${alterOwner(step.object, current)} VALIDATE CONSTRAINT ${name}`];
    case "replace":
      return replace(step, current);
    case "upgrade":
      return [`ALTER ${target} UPDATE TO ${quoteText(step.object.value.version ?? "")}`];
  }
}

export function statements(step: Step, context: StepContext): Outcome<string[]> {
  const { object, action } = step;
  if (object.kind === "source" && action !== "create" && !targetOf(object, context.current)) {
    return fail({ message: `Cannot change or drop ${object.value.name}: no statement is known that undoes it.` });
  }
  return succeed(statementsOf(step, context).map((statement) => `${statement};`));
}
