import type { ReferentialAction } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import type { TextFile, Writing } from "@/lib/schema/outcome";
import { camel } from "../code/cases";
import { Layout, lines, paragraphs, present, sourceFile, type Piece } from "../code/layout";
import { swift } from "../code/swift";
import { aboutModel } from "../orm/comments";
import { isMoment, takesRandomUuid } from "../orm/fields";
import { isBareJunction } from "../orm/links";
import type { Field, Link, Model, ModelEnum, Tool, View } from "../orm/model";
import { writeModels } from "../orm/view";

const { string, doc } = swift;
const layout = new Layout("    ", 100, "");
const spell = (words: string): string => swift.identifier(camel(words));

const tool: Tool = {
  label: "SwiftData",
  language: swift,
  memberName: spell,
  enumMemberName: (words) => spell(words).replace(/^rawValue$/, "rawValueCase"),
  reservedTypes: `Any_ AppSchema Array Attribute Bool CaseIterable Codable Data Date Decimal Double Error Float Foundation Index
    Int Int16 Int64 Model ModelContext Observable Optional PersistentModel Protocol_ Relationship Schema Self_ String Swift
    SwiftData TimeInterval Type_ UUID Unique`,
  // Core Data, which stores the models, has these on every object.
  reservedMembers: `access className deleted description entity hasChanges hash hashValue init_ isDeleted modelContext objectID
    persistentBackingData persistentModelID schemaMetadata self_ withMutation`,
  holds: () => ["uniques", "indexes", "foreignKeys", "compositeForeignKeys", "onUpdate", "randomUuids"],
};

type Kind = Field["column"]["type"]["kind"];
const TYPES: Partial<Record<Kind, string>> = {
  ...{ boolean: "Bool", smallint: "Int16", integer: "Int", bigint: "Int64", real: "Float", double: "Double" },
  ...{ decimal: "Decimal", uuid: "UUID", date: "Date", timestamp: "Date", timestamptz: "Date" },
  ...{ interval: "TimeInterval", json: "Data", binary: "Data" },
};
const DELETE_RULES: Record<ReferentialAction, string> = {
  cascade: "cascade",
  setNull: "nullify",
  setDefault: "nullify",
  restrict: "deny",
  noAction: "deny",
};

interface Property {
  name: string;
  type: string;
  value?: Piece;
  above?: Piece[];
}

function defaultOf(view: View, field: Field, type: string): Piece {
  const { constant, column, defaultSql } = field;
  const value = column.default;
  if (constant?.kind === "member") return `${type}.${constant.member.name}`;
  if (constant?.kind === "text") return string(constant.text);
  // A literal would pass through a Double.
  if (constant)
    return type === "Decimal" && constant.text.includes(".")
      ? `Decimal(string: ${string(constant.text)})!`
      : constant.text;
  if (value?.kind === "uuid" || takesRandomUuid(field))
    return type === "UUID" ? "UUID()" : type === "String" && "UUID().uuidString";
  if ((value?.kind === "now" || column.touchedBy) && isMoment(field)) return "Date.now";
  if (column.array && /^(ARRAY\[\]|'\{\}')/.test(defaultSql ?? "")) return "[]";
  if (field.counted) view.report("warning", "SwiftData numbers nothing, so your code must set these", field);
  else if (defaultSql !== undefined)
    view.report("warning", "SwiftData has no place for these defaults, so your code must set them", field);
  return false;
}

function attribute(view: View, field: Field, isUnique: boolean): Property {
  const { column, name } = field;
  const item = field.enum?.name ?? TYPES[column.type.kind] ?? "String";
  const value = defaultOf(view, field, item) || (column.nullable && "nil");
  return {
    name,
    type: (column.array ? `[${item}]` : item) + (column.nullable ? "?" : ""),
    value,
    above: [...doc(column.comment), isUnique && "@Attribute(.unique)"],
  };
}

function relationships(model: Model): Property[] {
  const list = (name: string, { name: type }: Model, above: Piece): Property => ({
    name,
    type: `[${type}]`,
    value: "[]",
    above: [above],
  });
  const rule = ({ relation, from, forward }: Link): string =>
    `@Relationship(deleteRule: .${DELETE_RULES[relation.onDelete]}, inverse: \\${from.name}.${forward})`;
  return [
    // SwiftData sets it to nil while it deletes either object, and crashes where it cannot.
    ...model.outgoing.map(({ forward, to }): Property => ({ name: forward, type: `${to.name}?`, value: "nil" })),
    ...model.incoming
      .filter(({ from }) => !isBareJunction(from))
      .map((link) =>
        link.oneToOne
          ? { name: link.back, type: `${link.from.name}?`, value: "nil", above: [rule(link)] }
          : list(link.back, link.from, rule(link)),
      ),
    ...model.manyToMany
      .filter(({ near }) => isBareJunction(near.from))
      .map(({ name, far, owns, inverse }) =>
        list(name, far.to, owns && `@Relationship(inverse: \\${far.to.name}.${inverse})`),
      ),
  ];
}

function modelClass(view: View, model: Model): string {
  // A relationship stands for its foreign key's columns.
  const replaced = new Map(
    model.outgoing.flatMap((link) => link.fields.map((field) => [field, link.forward] as const)),
  );
  const paths = (fields: readonly Field[]): string =>
    `[${[...new Set(fields.map((field) => `\\.${replaced.get(field) ?? field.name}`))].join(", ")}]`;
  const macro = (name: string, sets: readonly Field[][]): Piece =>
    sets.length > 0 && layout.call(`#${name}<${model.name}>`, ...new Set(sets.map(paths)));
  const indexed = (isUnique: boolean): Field[][] =>
    model.indexes.flatMap(({ source, fields }) => (fields && !!source.unique === isUnique ? [fields] : []));
  const keys = [model.identity, ...model.uniques.map(({ fields }) => fields), ...indexed(true)].filter(
    (fields) => fields.length > 0,
  );
  const isOnAttribute = ([first, second]: readonly Field[]): boolean => !!first && !second && !replaced.has(first);
  const unique = new Set(keys.filter(isOnAttribute).flat());
  // Core Data indexes relationships itself.
  const indexes = indexed(false).filter((fields) => !fields.every((field) => replaced.has(field)));

  const attributes = model.fields
    .filter((field) => !replaced.has(field))
    .map((field) => attribute(view, field, unique.has(field)));
  const related = relationships(model);
  const given = [...attributes, ...related.slice(0, model.outgoing.length)];
  const declare = ({ name, type, value, above = [] }: Property): string =>
    lines(...above, `var ${name}: ${type}${value && value !== "nil" ? ` = ${value}` : ""}`);
  const parameters = given.map(({ name, type, value }) => `${name}: ${type}${value ? ` = ${value}` : ""}`);
  const body = paragraphs(
    lines(
      macro(
        "Unique",
        keys.filter((fields) => !isOnAttribute(fields)),
      ),
      macro("Index", indexes),
    ),
    lines(...attributes.map(declare)),
    lines(...related.map(declare)),
    layout.block(layout.call("init", ...parameters), lines(...given.map(({ name }) => `self.${name} = ${name}`))),
  );
  return lines(...doc(aboutModel(model)), "@Model", layout.block(`final class ${model.name}`, body));
}

function enumDeclaration({ name, source, members }: ModelEnum): string {
  const cases = members.map((it) =>
    lines(...doc(it.value.comment), `case ${it.name}${it.name === it.value.name ? "" : ` = ${string(it.value.name)}`}`),
  );
  return lines(...doc(source.comment), layout.block(`enum ${name}: String, Codable, CaseIterable`, lines(...cases)));
}

function modelsFile(view: View): TextFile[] {
  const models = view.models.filter((model) => !isBareJunction(model));
  for (const { label, outgoing } of models) {
    for (const { relation, forward, optional } of outgoing) {
      const reason = "SwiftData's relationships may be nil, so your code must see that these are set";
      if (!optional) view.report("info", reason, { id: relation.id, label: `${label}.${forward}` });
    }
  }
  const all = layout.list(
    "static let models: [any PersistentModel.Type] = [",
    models.map(({ name }) => `${name}.self`),
    "]",
  );
  const parts = present([
    "import Foundation\nimport SwiftData",
    ...view.enums.map(enumDeclaration),
    ...models.map((model) => modelClass(view, model)),
    layout.block("enum AppSchema", all),
  ]);
  return [sourceFile("Sources/Models.swift", parts)];
}

export function writeSwiftData(design: Design): Writing {
  return writeModels(design, tool, modelsFile);
}
