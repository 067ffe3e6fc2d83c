import type { SqlText, Table } from "@/lib/schema/model";
import { onlyStores } from "@/lib/schema/stores";
import { javascript } from "../code/javascript";
import { termsOf, type Term } from "../orm/conditions";
import type { Constant, Tool } from "../orm/model";
import { viewOf } from "../orm/view";
import type { StorePart } from "../stores/part";

/** A condition as plain terms that must all hold, or nothing where it is not that simple. */
export type ConditionReader = (table: Table, sql: SqlText) => Term[] | undefined;

const ANY_TOOL: Tool = {
  label: "MongoDB",
  language: javascript,
  memberName: (words) => words,
  enumMemberName: (words) => words,
  reservedTypes: "",
  holds: () => [],
};

/** A collection's conditions are typed in PostgreSQL's words, and so are read as that dialect's. */
export function conditionReader({ lookup, store }: StorePart): ConditionReader {
  const design = onlyStores(lookup.design, [store]);
  const kind = store.kind === "mongodb" ? "postgresql" : store.kind;
  const view = viewOf({ ...design, stores: [{ ...store, kind }] }, ANY_TOOL);
  if (!("models" in view)) return () => undefined;
  const models = new Map(view.models.map((model) => [model.id, model]));
  return (table, sql) => {
    const model = models.get(table.id);
    return model && termsOf(view, model, sql);
  };
}

export function constantCode({ kind, text }: Constant): string {
  return kind === "number" || kind === "boolean" ? text : javascript.string(text);
}

/** What a table's checks demand of one field. Numbers and values are JavaScript. */
export interface Bounds {
  minimum?: { value: string; isExclusive: boolean };
  maximum?: { value: string; isExclusive: boolean };
  minLength?: number;
  maxLength?: number;
  values?: string[];
}

function boundsOfTerm(term: Term): Bounds | undefined {
  if (term.kind === "oneOf") return { values: term.values.map(constantCode) };
  if (term.kind === "length") {
    const { operator, length } = term;
    const least = { ">": length + 1, ">=": length, "=": length }[operator as string];
    const most = { "<": length - 1, "<=": length, "=": length }[operator as string];
    return operator === "<>"
      ? undefined
      : { ...(least !== undefined && { minLength: least }), ...(most !== undefined && { maxLength: most }) };
  }
  if (term.kind !== "compare") return undefined;
  const { operator, value } = term;
  if (operator === "=") return { values: [constantCode(value)] };
  if (operator === "<>") return value.kind === "text" && value.text === "" ? { minLength: 1 } : undefined;
  const bound = { value: value.text, isExclusive: !operator.endsWith("=") };
  return value.kind === "number" ? { [operator.startsWith(">") ? "minimum" : "maximum"]: bound } : undefined;
}

/** By column id. A check that is more than bounds on single fields, or that sets one of them again, is reported. */
export function boundsOf({ report }: StorePart, read: ConditionReader, table: Table): Map<string, Bounds> {
  const all = new Map<string, Bounds>();
  for (const check of table.checks) {
    const terms = read(table, check.sql) ?? [];
    const kept = terms.filter((term) => {
      const [earlier = {}, bounds] = [all.get(term.field.id), boundsOfTerm(term)];
      if (!bounds || Object.keys(bounds).some((key) => key in earlier)) return false;
      all.set(term.field.id, { ...earlier, ...bounds });
      return true;
    });
    if (terms.length === 0 || kept.length < terms.length)
      report(
        "warning",
        "A validator takes bounds and lists of values, so the application must keep these checks",
        table,
        check,
      );
  }
  return all;
}
