import type { DialectId, ReferentialAction } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import type { TextFile, Writing } from "@/lib/schema/outcome";
import { camel, pascal } from "../code/cases";
import { Layout, lines, paragraphs, present, sourceFile, type Piece } from "../code/layout";
import { scala } from "../code/scala";
import { aboutModel, reportCommentsInCode } from "../orm/comments";
import { declaredType, isComputed } from "../orm/fields";
import { pairsOf } from "../orm/links";
import type { Field, Link, Model, ModelEnum, Tool, View } from "../orm/model";
import { Scope } from "../orm/scope";
import { writeModels } from "../orm/view";

const { string, doc } = scala;
const layout = new Layout("  ", 100, "");
const spell = (words: string): string => scala.identifier(camel(words));

const OBJECT_MEMBERS = "clone copy equals finalize getClass hashCode notify notifyAll productArity toString wait";

const tool: Tool = {
  label: "Slick",
  language: scala,
  memberName: spell,
  enumMemberName: (words) => scala.identifier(pascal(words)),
  reservedTypes: `Any Array BaseColumnType BigDecimal Boolean Byte Double Float ForeignKeyAction HNil Int Long MappedColumnType None O
    Option Rep Seq Short Some String Table TableQuery Tables Tag`,
  reservedMembers: `${OBJECT_MEMBERS} column foreignKey foreignKeys index indexes primaryKey primaryKeys schemaName tableConstraints
    tableName tableTag tag toNode`,
  holds: () => ["namespaces", "uniques", "indexes", "foreignKeys", "compositeForeignKeys", "onUpdate", "setDefault"],
};

const PROFILES: Record<DialectId, string> = {
  postgresql: "Postgres",
  mysql: "MySQL",
  mariadb: "MySQL",
  sqlite: "SQLite",
  sqlserver: "SQLServer",
};
/** Scala 2 has no longer tuple. */
const LONGEST_TUPLE = 22;

type Kind = Field["column"]["type"]["kind"];
const TYPES: Partial<Record<Kind, string>> = {
  ...{ boolean: "Boolean", smallint: "Short", integer: "Int", bigint: "Long", real: "Float", double: "Double" },
  ...{ decimal: "BigDecimal", binary: "Array[Byte]", date: "java.sql.Date", time: "java.sql.Time" },
  ...{ timestamp: "java.sql.Timestamp", timestamptz: "java.sql.Timestamp" },
};
const SUFFIXES = new Map(Object.entries({ Long: "L", Float: "f", Double: "d" }));

function itemType({ dialect }: View, { column: { type, array }, enum: item, type: { unsigned } }: Field): string {
  if (array) return "String";
  if (type.kind === "uuid" && dialect.id === "postgresql") return "java.util.UUID";
  const plain = item?.name ?? TYPES[type.kind] ?? "String";
  return unsigned && plain === "Int" ? "Long" : unsigned && plain === "Short" ? "Int" : plain;
}

const typeOf = (view: View, field: Field): string =>
  field.column.nullable ? `Option[${itemType(view, field)}]` : itemType(view, field);

function constantOf(view: View, field: Field): Piece {
  const { constant, column } = field;
  if (!constant) return false;
  const type = itemType(view, field);
  let value = constant.kind === "text" ? string(constant.text) : constant.text + (SUFFIXES.get(type) ?? "");
  if (constant.kind === "member") value = `${type}.${constant.member.name}`;
  if (type === "BigDecimal") value = `BigDecimal(${string(constant.text)})`;
  if (type === "Short") value = `(${value}: Short)`;
  return column.nullable ? `Some(${value})` : value;
}

function columnDefinition(view: View, model: Model, field: Field): string {
  const { column, defaultSql, counted } = field;
  const isText = /^(text|varchar|char)$/.test(column.type.kind) && !column.array;
  if (view.dialect.id === "postgresql" && (field.enum || (itemType(view, field) === "String" && !isText))) {
    view.report("info", "Slick sends these as text, which needs stringtype=unspecified in the JDBC URL", field);
  }
  if (isComputed(field) && !counted)
    view.report("warning", "Slick inserts every column of a row, so leave these out of an insert", field);
  const constant = constantOf(view, field);
  // Slick knows only constant defaults, but writes a column's type as it is given.
  const sqlType = declaredType(field) + (defaultSql !== undefined && !constant ? ` DEFAULT ${defaultSql}` : "");
  const options = [
    !counted && `O.SqlType(${string(sqlType)})`,
    !!model.table.primaryKey && model.identity.length === 1 && model.identity[0] === field && "O.PrimaryKey",
    counted && "O.AutoInc",
    constant && `O.Default(${constant})`,
  ];
  return lines(
    ...doc(column.comment),
    layout.call(`def ${field.name} = column[${typeOf(view, field)}]`, string(column.name), ...options),
  );
}

const tuple = (items: string[]): string => (items.length === 1 ? items.join("") : layout.list("(", items, ")"));
const tupleOf = (fields: readonly Field[]): string => tuple(fields.map(({ name }) => name));

function foreignKey(link: Link, queries: ReadonlyMap<Model, string>): string {
  const { relation, to, forward } = link;
  const query = `Tables.${queries.get(to)}`;
  if (!link.enforced) {
    return `def ${forward} = ${query}.filter(row => ${pairsOf(link)
      .map(([own, key]) => `row.${key.name} === ${own.name}`)
      .join(" && ")})`;
  }
  // Both sides must agree on being optional.
  const own = pairsOf(link).map(([it, key]) => it.name + (key.column.nullable && !it.column.nullable ? ".?" : ""));
  const keys = pairsOf(link).map(
    ([it, key]) => `row.${key.name}${it.column.nullable && !key.column.nullable ? ".?" : ""}`,
  );
  const action = (name: string, value: ReferentialAction): Piece =>
    value !== "noAction" && `${name} = ForeignKeyAction.${pascal(value)}`;
  const head = `def ${forward} = foreignKey(${string(relation.name ?? forward)}, ${tuple(own)}, ${query})`;
  return layout.call(
    head,
    `row => ${tuple(keys)}`,
    action("onUpdate", relation.onUpdate),
    action("onDelete", relation.onDelete),
  );
}

function tableClass(view: View, model: Model, queries: ReadonlyMap<Model, string>): string {
  const { table, namespace, fields, identity, members } = model;
  const names = fields.map(({ name }) => name);
  const all = names.length > LONGEST_TUPLE ? `(${names.join(" :: ")} :: HNil)` : tuple(names);
  const index = (name: string | undefined, own: readonly Field[], isUnique: boolean): string =>
    layout.call(
      `def ${members.claim(name ?? "", `${name} index`)} = index`,
      string(name ?? ""),
      tupleOf(own),
      isUnique && "unique = true",
    );
  const key = table.primaryKey;
  const rules = lines(
    key &&
      identity.length > 1 &&
      `def ${members.claim("pk")} = primaryKey(${string(key.name ?? `${table.name}_pkey`)}, ${tupleOf(identity)})`,
    ...model.outgoing.map((link) => foreignKey(link, queries)),
    ...model.uniques.map(({ source, fields: own }) => index(source.name, own, true)),
    ...model.indexes.map(({ source, fields: own = [] }) => index(source.name, own, !!source.unique)),
  );
  const name = view.types.claim(`${model.name} table`);
  const where = present(["tag", namespace !== undefined && `Some(${string(namespace)})`, string(table.name)]).join(
    ", ",
  );
  const body = paragraphs(
    lines(...fields.map((field) => columnDefinition(view, model, field))),
    `def * = ${all}.mapTo[${model.name}]`,
    rules,
  );
  return paragraphs(
    layout.block(`class ${name}(tag: Tag) extends Table[${model.name}](${where})`, body),
    `lazy val ${queries.get(model)}: TableQuery[${name}] = TableQuery[${name}]`,
  );
}

function rowClass(view: View, model: Model): string {
  const parameters = model.fields.map((field) => {
    const value = constantOf(view, field) || (field.column.nullable && "None");
    return `${field.name}: ${typeOf(view, field)}${value ? ` = ${value}` : ""}`;
  });
  return lines(...doc(aboutModel(model)), layout.call(`final case class ${model.name}`, ...parameters));
}

function enumParts({ name, source, members }: ModelEnum): string {
  const objects = members.map((it) =>
    lines(...doc(it.value.comment), `case object ${it.name} extends ${name}(${string(it.value.name)})`),
  );
  const values = layout.call(`val values: Seq[${name}] = Seq`, ...members.map((it) => it.name));
  const mapping = `MappedColumnType.base[${name}, String](_.stored, text => values.find(_.stored == text).get)`;
  return paragraphs(
    lines(...doc(source.comment), `sealed abstract class ${name}(val stored: String)`),
    layout.block(
      `object ${name}`,
      paragraphs(lines(...objects), values, `implicit val columnType: BaseColumnType[${name}] =\n  ${mapping}`),
    ),
  );
}

function tablesFile(view: View): TextFile[] {
  reportCommentsInCode(view);
  const scope = new Scope(spell, "table", OBJECT_MEMBERS);
  const queries = new Map(
    view.models.map((model) => [
      model,
      scope.claim(model.table.name, `${model.namespace ?? "main"} ${model.table.name}`),
    ]),
  );
  const isWide = view.models.some(({ fields }) => fields.length > LONGEST_TUPLE);
  return [
    sourceFile("src/main/scala/db/Tables.scala", [
      "package db",
      lines(
        isWide && "import slick.collection.heterogeneous.HNil",
        `import slick.jdbc.${PROFILES[view.dialect.id]}Profile.api._`,
      ),
      ...view.enums.map(enumParts),
      ...view.models.map((model) => rowClass(view, model)),
      layout.block("object Tables", paragraphs(...view.models.map((model) => tableClass(view, model, queries)))),
    ]),
  ];
}

export function writeSlick(design: Design): Writing {
  return writeModels(design, tool, tablesFile);
}
