import { isMysql } from "@/lib/dialects/ddl/engine";
import type { View } from "./model";

/** Reports the names in the database that the tool mishandles, mostly for a character that it does not escape. */
export function reportUnquotable(view: View, unsafe: RegExp): void {
  const reason = `${view.tool.label} cannot put these names into its SQL, and fails until they are changed`;
  const test = (name: string | undefined, id: string, label: string): void => {
    if (name !== undefined && unsafe.test(name)) view.report("warning", reason, { id, label });
  };
  for (const { id, label, table, namespace, fields, indexes, outgoing } of view.models) {
    test(table.name, id, label);
    test(namespace, id, label);
    for (const field of fields) test(field.column.name, field.id, field.label);
    const rules = [...table.uniques, ...table.checks, ...indexes.map(({ source }) => source)];
    for (const rule of [...rules, ...outgoing.map(({ relation }) => relation)]) {
      test(rule.name, rule.id, `${label}.${rule.name}`);
    }
  }
}

/** The character that ends a quoted name, for the tools that put names in quotes and do no more. */
export function closingQuote({ dialect }: View): string {
  return isMysql(dialect.id) ? "`" : '"';
}

/** For the tools that give MySQL an enum's values without escaping a backslash. */
export function reportBackslashes(view: View): void {
  const reason = `${view.tool.label} builds these enums without the backslashes in their values`;
  for (const { source, members } of isMysql(view.dialect.id) ? view.enums : []) {
    if (members.some(({ value }) => value.name.includes("\\")))
      view.report("warning", reason, { id: source.id, label: source.name });
  }
}
