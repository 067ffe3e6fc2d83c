import type { Column, Table } from "@/lib/schema/model";
import { passingName } from "../../ddl/migrate/batches";
import { alterSequence, bareOrQuoted, createSequence, defaultValue } from "../../ddl/write/clauses";
import { createSource } from "../../ddl/write/script";
import { type Speller, words } from "../../ddl/write/speller";
import type { ObjectOf, ScriptPlan, Step, StepOf } from "../../migration";
import * as write from "../statements";
import { deferred, describe, drop, redescribe, rename, spRename } from "./targets";

/** The statements, or the reason why there are none. */
type Rendering = string[] | { refusal: string };

const UNSUPPORTED = { refusal: "this change is not supported on SQL Server" };
const NO_IDENTITY = {
  refusal: "SQL Server cannot add, change or remove an identity. Add a column under another name, and drop this one",
};

export const isInMemory = ({ options }: Table): boolean => options?.MEMORY_OPTIMIZED === "ON";

function createTable(speller: Speller, table: Table, members: StepOf<"create">["members"]): string[] {
  const ids = new Set(members.map(({ id }) => id));
  const columns = table.columns.map((column) =>
    column.default?.kind === "identity" || ids.has(`${column.id}/default`) ? column : { ...column, default: undefined },
  );
  const checks = table.checks.filter(({ id }) => ids.has(id));
  // A table in memory takes indexes only in its definition.
  return write.createTable(speller, { ...table, columns, checks, indexes: isInMemory(table) ? table.indexes : [] });
}

function creation(plan: ScriptPlan, speller: Speller, { object, members }: StepOf<"create">): Rendering {
  const { kind, value, owner } = object;
  const add = (definition: string | undefined): string[] => [
    `ALTER TABLE ${speller.name(owner ?? { name: "" })} ADD ${definition}`,
  ];
  const later = (statements: string[]): string[] => statements.map((statement) => deferred(speller, statement));
  switch (kind) {
    case "namespace":
      return value.external ? [] : later([write.createSchema(speller, value)]);
    case "domain":
      return [write.createType(speller, value)];
    case "sequence":
      return [createSequence(speller, value)];
    case "table": {
      const statements = createTable(speller, value, members);
      return value.columns.some(({ type }) => type.kind === "domain") ? later(statements) : statements;
    }
    case "column": {
      const hasDefault = members.some((member) => member.kind === "default");
      const column = hasDefault || value.default?.kind === "identity" ? value : { ...value, default: undefined };
      // Otherwise the existing rows of an optional column stay null.
      const statements = add(
        words(write.columnDefinition(speller, column), hasDefault && value.nullable && "WITH VALUES"),
      );
      return value.generated || value.type.kind === "domain" ? later(statements) : statements;
    }
    case "default":
      return add(`${write.defaultConstraint(speller, value)} FOR ${speller.quote(value.name)}`);
    case "primaryKey":
    case "unique":
      return add(write.keyDefinition(speller, owner, value));
    case "check":
      return later(write.addCheck(speller, owner, value));
    case "foreignKey":
      return write.addForeignKey(speller, owner, value);
    case "index": {
      if (isInMemory(owner)) return plan.before.table(owner.id) ? UNSUPPORTED : [];
      const statements = [write.createIndex(speller, owner, value)];
      return value.where ? later(statements) : statements;
    }
    case "source":
      return later(createSource(speller, value));
    default:
      return kind === "identity" ? NO_IDENTITY : UNSUPPORTED;
  }
}

/** It forgets the collation and the nullability unless they are restated. */
function alterColumn(speller: Speller, table: Table, column: Column): string {
  const statement = words(
    `ALTER TABLE ${speller.name(table)} ALTER COLUMN ${speller.quote(column.name)}`,
    write.columnType(speller, column.type),
    column.collation && `COLLATE ${bareOrQuoted(speller, column.collation)}`,
    column.options?.sparse && "SPARSE",
    column.nullable ? "NULL" : "NOT NULL",
  );
  return column.type.kind === "domain" ? deferred(speller, statement) : statement;
}

/** It also takes a mask away. */
function restate(speller: Speller, table: Table, column: Column): string[] {
  const mask = `ALTER TABLE ${speller.name(table)} ALTER COLUMN ${speller.quote(column.name)} ADD MASKED WITH (${column.options?.masked})`;
  return [alterColumn(speller, table, column), ...(column.options?.masked ? [mask] : [])];
}

export function update(speller: Speller, table: Table, name: string, value: string, where?: string): string {
  return deferred(
    speller,
    words(`UPDATE ${speller.name(table)} SET ${speller.quote(name)} = ${value}`, where && `WHERE ${where}`),
  );
}

function convert(speller: Speller, { object, before, using }: StepOf<"convert">): Rendering {
  const { owner, value } = object;
  const column = { ...value, nullable: value.nullable || before.nullable };
  if (using === undefined) return restate(speller, owner, column);
  if (value.default?.kind === "identity") return NO_IDENTITY;
  // ALTER COLUMN takes no expression, so the new values are worked out in a column that then takes the old one's place.
  const shadow = { ...value, name: passingName(value, "new"), nullable: true, default: undefined };
  const table = speller.name(owner);
  return [
    deferred(speller, `ALTER TABLE ${table} ADD ${write.columnDefinition(speller, shadow)}`),
    update(speller, owner, shadow.name, `(${using})`),
    `ALTER TABLE ${table} DROP COLUMN ${speller.quote(value.name)}`,
    spRename(speller, `${table}.${speller.quote(shadow.name)}`, value.name, "COLUMN"),
    ...(column.nullable ? [] : restate(speller, owner, column)),
    ...describe(speller, { ...object, value: { ...value, comment: before.comment } }),
  ];
}

const COLUMN_FLAGS = new Map([
  ["sparse", "SPARSE"],
  ["rowGuid", "ROWGUIDCOL"],
  ["notForReplication", "NOT FOR REPLICATION"],
]);

function setOptions(speller: Speller, { object: { kind, value, owner }, before }: StepOf<"setOptions">): Rendering {
  const after = value.options ?? {};
  // A default's name and description come and go with the default.
  const changed = Object.keys({ ...before, ...after }).filter(
    (name) => before[name] !== after[name] && !name.startsWith("default"),
  );
  const clauseOf = (name: string): string | undefined => {
    if (kind === "table" && name === "LOCK_ESCALATION") return `SET (LOCK_ESCALATION = ${after[name] ?? "TABLE"})`;
    if (kind === "table" && name === "DATA_COMPRESSION")
      return `REBUILD WITH (DATA_COMPRESSION = ${after[name] ?? "NONE"})`;
    const flag = name === "masked" ? words("MASKED", after[name] && `WITH (${after[name]})`) : COLUMN_FLAGS.get(name);
    return kind === "column" && flag
      ? `ALTER COLUMN ${speller.quote(value.name)} ${after[name] ? "ADD" : "DROP"} ${flag}`
      : undefined;
  };
  const fixed = changed.find((name) => !clauseOf(name));
  if (fixed) return { refusal: `a change to its "${fixed}" is not supported` };
  return changed.map((name) => `ALTER TABLE ${speller.name(owner ?? value)} ${clauseOf(name)}`);
}

function catchUp(speller: Speller, { owner, value }: ObjectOf<"column">): Rendering {
  const sequence = value.default?.kind === "sequence" && speller.lookup.sequence(value.default.sequenceId);
  if (!sequence) return NO_IDENTITY;
  const head = speller.engine.quoteText(`ALTER SEQUENCE ${speller.name(sequence)} RESTART WITH `);
  const next = `CAST(MAX(${speller.quote(value.name)}) + 1 AS nvarchar(40))`;
  return [
    deferred(
      speller,
      `DECLARE @restart nvarchar(max) = (SELECT ${head} + ${next} FROM ${speller.name(owner)}); EXEC(@restart)`,
    ),
  ];
}

export function statementsOf(plan: ScriptPlan, speller: Speller, step: Step, hadComment: boolean): Rendering {
  const { object } = step;
  const all = (statements: (string | undefined)[]): Rendering =>
    statements.every((statement) => statement !== undefined) ? statements : UNSUPPORTED;
  switch (step.action) {
    case "create": {
      const statements = creation(plan, speller, step);
      if (!Array.isArray(statements)) return statements;
      return [...statements, ...[object, ...step.members].flatMap((item) => describe(speller, item))];
    }
    case "drop": {
      if (object.kind === "identity") return NO_IDENTITY;
      if (object.kind === "index" && isInMemory(object.owner)) return UNSUPPORTED;
      const isTemporal = object.kind === "table" && object.value.options?.SYSTEM_VERSIONING;
      const stop = isTemporal ? [`ALTER TABLE ${speller.name(object.value)} SET (SYSTEM_VERSIONING = OFF)`] : [];
      const defaults = object.kind === "column" ? step.members.filter(({ kind }) => kind === "default") : [];
      return all([...stop, ...[...defaults, object].map((item) => drop(speller, item))]);
    }
    case "rename":
      return all([rename(speller, object, step.to)]);
    case "move": {
      const schema = speller.lookup.namespace(step.namespaceId)?.name ?? speller.engine.defaultNamespace;
      const what = `${object.kind === "domain" ? "TYPE::" : ""}${speller.name({ ...object.value, name: object.value.name ?? "" })}`;
      return [`ALTER SCHEMA ${speller.quote(schema)} TRANSFER ${what}`];
    }
    case "comment":
      return redescribe(speller, object, hadComment);
    case "convert":
      return convert(speller, step);
    case "fill": {
      const { owner, value } = step.object;
      const sql = step.using === undefined ? defaultValue(speller, value) : `(${step.using})`;
      const where = step.rows === "null" ? `${speller.quote(value.name)} IS NULL` : undefined;
      return all([sql && update(speller, owner, value.name, sql, where)]);
    }
    case "setNullable": {
      if (object.kind !== "column" || object.value.generated) return UNSUPPORTED;
      // A column is made optional before it is converted, and required after.
      const { type, collation } = (object.value.nullable && plan.before.column(object.id)) || object.value;
      const isKnown = type.kind !== "domain" || speller.lookup.domain(type.domainId);
      return restate(speller, object.owner, isKnown ? { ...object.value, type, collation } : object.value);
    }
    case "catchUp":
      return catchUp(speller, step.object);
    case "alterCounter":
      if (step.object.kind !== "sequence" || step.before.kind !== "sequence") return NO_IDENTITY;
      return step.object.value.type === step.before.value.type
        ? [alterSequence(speller, step.object.value)]
        : UNSUPPORTED;
    case "setOptions":
      return setOptions(speller, step);
    case "validate":
      return [
        `ALTER TABLE ${speller.name(step.object.owner)} WITH CHECK CHECK CONSTRAINT ${speller.quote(object.value.name)}`,
      ];
    default:
      return UNSUPPORTED;
  }
}
