import type { Design } from "@/lib/schema/model";
import type { TextFile, Writing } from "@/lib/schema/outcome";
import { javascript, propertyKey } from "../code/javascript";
import { Imports, lines, paragraphs, sourceFile } from "../code/layout";
import { tsImports, tsLayout, useType } from "../code/typescript-layout";
import { aboutModel } from "../orm/comments";
import { isComputed, isDefaulted } from "../orm/fields";
import type { Field, Model, ModelEnum, Tool, View } from "../orm/model";
import { reportUnquotable } from "../orm/quoting";
import { driverType, propertyType, typescriptNaming } from "../orm/typescript";
import { writeModels } from "../orm/view";

const { string, doc } = javascript;

const tool: Tool = {
  label: "Kysely",
  ...typescriptNaming("ColumnType Database Generated GeneratedAlways Insertable Selectable Updateable"),
  // Columns keep their own names, in quotes where they need them.
  memberName: (words) => words,
  reservedMembers: "",
  describesOnly: true,
  holds: () => ["namespaces", "generated", "alwaysIdentity"],
};

/** What a column gives, and what it takes. */
function typesOf(view: View, field: Field): [read: string, written: string] {
  const { kind } = field.column.type;
  // node-postgres parses only the arrays of types that it knows.
  if (field.column.array && (field.enum || kind === "other")) {
    return [field.column.nullable ? "string | null" : "string", propertyType(field, field.enum?.name ?? "string")];
  }
  const read = field.enum?.name ?? driverType(view, field);
  let written = read;
  if (read === "Date") written = "Date | string";
  else if (read === "string" && kind === "bigint") written = "string | number | bigint";
  else if (read === "string" && kind === "decimal") written = "string | number";
  // A driver would send a JavaScript array as a SQL array, so JSON goes in as its text.
  else if (kind === "json" || kind === "interval" || kind === "other") written = "string";
  return [propertyType(field, read), propertyType(field, written)];
}

function columnType(view: View, imports: Imports, field: Field): string {
  const generic = (name: string, ...types: string[]): string =>
    `${useType(imports, "kysely", name)}<${types.join(", ")}>`;
  const [read, written] = typesOf(view, field);
  if (isComputed(field)) return generic("GeneratedAlways", read);
  const isFixed = !!field.column.immutable;
  if (read === written && !isFixed) return isDefaulted(field) ? generic("Generated", read) : read;
  return generic(
    "ColumnType",
    read,
    isDefaulted(field) ? `${written} | undefined` : written,
    isFixed ? "never" : written,
  );
}

function enumType({ name, source, members }: ModelEnum): string {
  return lines(
    ...doc(source.comment),
    `export type ${name} = ${members.map(({ value }) => string(value.name)).join(" | ")};`,
  );
}

function tableTypes(view: View, imports: Imports, model: Model, name: string): string {
  const columns = model.fields.map((field) =>
    lines(...doc(field.column.comment), `${propertyKey(field.column.name)}: ${columnType(view, imports, field)};`),
  );
  const alias = (own: string, shape: string): string =>
    `export type ${own} = ${useType(imports, "kysely", shape)}<${name}>;`;
  return paragraphs(
    lines(...doc(aboutModel(model)), tsLayout.block(`export interface ${name}`, lines(...columns))),
    lines(
      alias(model.name, "Selectable"),
      alias(view.types.claim(`new ${model.name}`), "Insertable"),
      alias(view.types.claim(`${model.name} update`), "Updateable"),
    ),
  );
}

function typesFile(view: View): TextFile[] {
  // A query's text is split at these.
  reportUnquotable(view, /\.| as /);
  const imports = new Imports();
  const tables = view.models.map((model) => ({ model, name: view.types.claim(`${model.name} table`) }));
  const entries = tables.map(({ model: { namespace, table }, name }) => {
    return `${propertyKey(namespace === undefined ? table.name : `${namespace}.${table.name}`)}: ${name};`;
  });
  const body = tables.map(({ model, name }) => tableTypes(view, imports, model, name));
  const database = tsLayout.block("export interface Database", lines(...entries));
  return [sourceFile("src/db/types.ts", [tsImports(imports), database, ...view.enums.map(enumType), ...body])];
}

export function writeKysely(design: Design): Writing {
  return writeModels(design, tool, typesFile);
}
