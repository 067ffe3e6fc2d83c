// What the writers of TypeScript share.
import { camel, kebab, pascal } from "../code/cases";
import { javascript } from "../code/javascript";
import { plainName } from "../code/language";
import { lines } from "../code/layout";
import { tsLayout } from "../code/typescript-layout";
import { Scope } from "./scope";
import type { Constant, Field, Model, ModelEnum, Tool, View } from "./model";

const GLOBALS =
  "Array Boolean Buffer Date Error Infinity JSON Map NaN Number Object Omit Partial Promise Record RegExp String";
const INHERITED = "constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString toString valueOf";

type Naming = Pick<Tool, "language" | "memberName" | "enumMemberName" | "reservedTypes" | "reservedMembers">;

export function typescriptNaming(types: string, members = ""): Naming {
  return {
    language: javascript,
    // A keyword may name a property.
    memberName: (words) => plainName(camel(words)),
    enumMemberName: (words) => plainName(pascal(words)),
    reservedTypes: `${GLOBALS} ${types}`,
    reservedMembers: `${INHERITED} ${members}`,
  };
}

export function constantText({ kind, text }: Constant): string {
  return kind === "boolean" || kind === "number" ? text : javascript.string(text);
}

export function enumDeclaration({ name, source, members }: ModelEnum): string {
  const values = members.map((it) =>
    lines(...javascript.doc(it.value.comment), `${it.name} = ${javascript.string(it.value.name)}`),
  );
  return lines(...javascript.doc(source.comment), tsLayout.tall(`export enum ${name} {`, values, "}"));
}

/** The type in which the dialect's usual Node driver gives one value of a column that is no enum. */
export function driverType({ dialect: { id } }: View, { column, type }: Field): string {
  const isMysql = id === "mysql" || id === "mariadb";
  switch (column.type.kind) {
    case "boolean":
      return isMysql || id === "sqlite" ? "number" : "boolean";
    case "smallint":
    case "integer":
    case "real":
    case "double":
      return "number";
    case "bigint":
      return isMysql || id === "sqlite" ? "number" : "string";
    case "decimal":
      return id === "sqlite" || id === "sqlserver" ? "number" : "string";
    case "date":
    case "timestamp":
    case "timestamptz":
      return id === "sqlite" ? "string" : "Date";
    case "time":
      return id === "sqlserver" ? "Date" : "string";
    case "interval":
      return id === "postgresql" ? "Record<string, number>" : "string";
    case "json":
      return id === "postgresql" || id === "mysql" ? "unknown" : "string";
    case "binary":
      return "Buffer";
    default:
      return type.name === "point" && id !== "sqlserver" ? "{ x: number; y: number }" : "string";
  }
}

/** With the column's brackets and its null. */
export function propertyType({ column }: Field, item: string): string {
  const type = column.array ? `${item.includes(" | ") ? `(${item})` : item}[]` : item;
  return column.nullable && type !== "unknown" ? `${type} | null` : type;
}

/** A file's stem for each model, which no other has. */
export function fileStems(models: readonly Model[]): ReadonlyMap<Model, string> {
  // Fifty characters fit the 255 bytes that file systems allow, in any script.
  const stems = new Scope(kebab, "model");
  return new Map(models.map((model) => [model, stems.claim([...model.name].slice(0, 50).join(""))]));
}
