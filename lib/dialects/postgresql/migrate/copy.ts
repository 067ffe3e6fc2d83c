import type { StepContext, StepOf } from "../../migration";
import { quoteName, quoteText } from "../quoting";
import { defaultSql } from "../write/columns";
import { nameOf } from "../write/spelling";
import { castExpression, conversion } from "./conversion";
import { catchUp } from "./counters";

type Copied = StepOf<"copy">["columns"][number];

/** Nothing where the column takes its default. Columns go by their new names. */
function valueOf({ column, before: old, using }: Copied, { before, current }: StepContext): string | undefined {
  const [name, given] = [quoteName(column.name), using && `(${using}\n)`];
  if (column.generated) return undefined;
  if (!old) return given;
  const isConverted = !!conversion(old, column, before, current);
  // An enum or a domain may have been rebuilt under the same name.
  const mayDiffer = isConverted || column.type.kind === "enum" || column.type.kind === "domain";
  const value = (isConverted && given) || (mayDiffer && castExpression(old, column, before, current)) || name;
  const filler = old.nullable && !column.nullable ? (given ?? defaultSql(current, column)) : undefined;
  return filler ? `coalesce(${value}, ${filler})` : value;
}

function counterStatements({ object, source }: StepOf<"copy">, copied: Copied, context: StepContext): string[] {
  const { column, before: old } = copied;
  const { current } = context;
  const counterOf = (table: typeof source, name: string): string =>
    `pg_get_serial_sequence(${quoteText(nameOf(current, table))}, ${quoteText(name)})`;
  const [value, kind] = [column.default, column.default?.kind];
  if (kind === "identity" && old?.default?.kind === "identity")
    return [`SELECT setval(${counterOf(object.value, column.name)}, nextval(${counterOf(source, old.name)}), false)`];
  const isNew = kind === "identity" || (value?.kind === "sequence" && !context.before.sequence(value.sequenceId));
  const step = {
    action: "catchUp",
    object: { kind: "column", id: column.id, value: column, owner: object.value },
  } as const;
  return isNew ? catchUp(step, current) : [];
}

/** The old table is locked first, so that no row is written to it after the copy. */
export function copy(step: StepOf<"copy">, context: StepContext): string[] {
  const { object, source, columns } = step;
  const [from, to] = [nameOf(context.current, source), nameOf(context.current, object.value)];
  const names = new Map(columns.map(({ column, before }) => [before?.id, column.name]));
  const taken = new Set(columns.flatMap(({ column, before }) => (before ? column.name : [])));
  const aliases = source.columns.flatMap(({ id, name }) => {
    const alias = names.get(id);
    if (alias === undefined) return taken.has(name) ? [] : quoteName(name);
    return alias === name ? quoteName(name) : `${quoteName(name)} AS ${quoteName(alias)}`;
  });
  const isRenamed = source.columns.some(({ id, name }) => (names.get(id) ?? name) !== name);
  const rows = `${isRenamed ? `(SELECT ${aliases.join(", ")} FROM ${from})` : from} AS ${quoteName(object.value.name)}`;
  const filled = columns.flatMap((copied) => {
    const value = valueOf(copied, context);
    return value ? { name: quoteName(copied.column.name), value } : [];
  });
  const list = filled.length > 0 ? ` (${filled.map(({ name }) => name).join(", ")}) OVERRIDING SYSTEM VALUE` : "";
  return [
    `LOCK TABLE ${from} IN ACCESS EXCLUSIVE MODE`,
    `INSERT INTO ${to}${list}\nSELECT ${filled.map(({ value }) => value).join(", ")} FROM ${rows}`,
    ...columns.flatMap((copied) => counterStatements(step, copied, context)),
  ];
}
