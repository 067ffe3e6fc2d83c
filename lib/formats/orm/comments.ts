import type { Model, View } from "./model";

/** What documents a model's class: the table's comment, or else its purpose. */
export function aboutModel({ table }: Model): string | undefined {
  return table.comment ?? table.purpose;
}

/** For the tools that build tables, but cannot give the database their comments. */
export function reportCommentsInCode(view: View): void {
  const reason = `${view.tool.label} has these comments in the code only, and not in tables that it builds`;
  for (const model of view.dialect.id === "sqlite" ? [] : view.models) {
    if (model.table.comment) view.report("info", reason, model);
    for (const field of model.fields) if (field.column.comment) view.report("info", reason, field);
  }
}
