import type { View } from "./model";

/** Reports the names in the database that hold a character which the tool does not escape in its SQL. */
export function reportUnquotable(view: View, unsafe: RegExp): void {
  const reason = `${view.tool.label} does not escape these names, so its SQL fails until they are renamed`;
  const test = (name: string | undefined, id: string, label: string): void => {
    if (name !== undefined && unsafe.test(name)) view.report("warning", reason, { id, label });
  };
  for (const { id, label, table, namespace, fields, indexes, outgoing } of view.models) {
    test(table.name + (namespace ?? ""), id, label);
    for (const field of fields) test(field.column.name, field.id, field.label);
    const rules = [...table.uniques, ...table.checks, ...indexes.map(({ source }) => source)];
    for (const rule of [...rules, ...outgoing.map(({ relation }) => relation)]) {
      test(rule.name, rule.id, `${label}.${rule.name}`);
    }
  }
}

/** The character that ends a quoted name, for the tools that put names in quotes and do no more. */
export function closingQuote({ dialect }: View): string {
  return dialect.id === "mysql" || dialect.id === "mariadb" ? "`" : '"';
}
