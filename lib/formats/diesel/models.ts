import type { TextFile } from "@/lib/schema/outcome";
import { lines, paragraphs, present, sourceFile } from "../code/layout";
import { rust } from "../code/rust";
import { aboutModel } from "../orm/comments";
import { isComputed, isDefaulted } from "../orm/fields";
import type { Field, Model, ModelEnum } from "../orm/model";
import { enumType, itemTypes, layout, type Context } from "./context";
import { isToKey } from "./schema";

const BACKENDS = { postgresql: ["pg", "Pg"], sqlite: ["sqlite", "Sqlite"], mysql: ["mysql", "Mysql"] } as const;

function backendOf({ view: { dialect } }: Context): readonly [module: string, name: string] {
  return BACKENDS[dialect.id === "postgresql" || dialect.id === "sqlite" ? dialect.id : "mysql"];
}

function enumItems(context: Context, item: ModelEnum): string {
  const { name, source, members } = item;
  const [, backend] = backendOf(context);
  const own = enumType(context, item);
  const sqlType = own ? `schema::sql_types::${own.name}` : "Text";
  const variants = members.map((member) => lines(...rust.doc(member.value.comment), member.name));
  const written = members.map((member) => `Self::${member.name} => ${rust.string(member.value.name)}`);
  const read = members.map((member) => `${rust.string(member.value.name)} => Ok(Self::${member.name})`);
  const toSql = layout.block(
    `fn to_sql<'b>(&'b self, out: &mut Output<'b, '_, ${backend}>) -> serialize::Result`,
    lines(layout.tall("let text = match self {", written, "};"), `<str as ToSql<Text, ${backend}>>::to_sql(text, out)`),
  );
  const fromSql = layout.block(
    `fn from_sql(value: <${backend} as Backend>::RawValue<'_>) -> deserialize::Result<Self>`,
    layout.tall(
      `match <String as FromSql<Text, ${backend}>>::from_sql(value)?.as_str() {`,
      [...read, `other => Err(format!("{other} is not a value of this enum").into())`],
      "}",
    ),
  );
  return paragraphs(
    lines(
      ...rust.doc(source.comment),
      "#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, AsExpression, FromSqlRow)]",
      `#[diesel(sql_type = ${sqlType})]`,
      layout.tall(`pub enum ${name} {`, variants, "}"),
    ),
    layout.block(`impl ToSql<${sqlType}, ${backend}> for ${name}`, toSql),
    layout.block(`impl FromSql<${sqlType}, ${backend}> for ${name}`, fromSql),
  );
}

function structs(context: Context, model: Model, module: string): string {
  const { view } = context;
  const typed = model.fields.flatMap((field): [Field, string][] => {
    const [, type] = itemTypes(context, field).types;
    if (type) return [[field, field.column.array ? `Vec<Option<${type}>>` : type]];
    view.report(
      "warning",
      "Diesel has no Rust type for these columns, so they are in the schema and not in the structs",
      field,
    );
    return [];
  });
  const declare = ({ name, column }: Field, type: string, isOptional: boolean): string =>
    lines(...rust.doc(column.comment), `pub ${name}: ${isOptional ? `Option<${type}>` : type}`);
  const has = (field: Field): boolean => typed.some(([other]) => other === field);
  const isIdentifiable = (it: Model): boolean =>
    it.identity.length > 0 && it.identity.every((field) => itemTypes(context, field).types[1]);
  // A struct can belong to each parent in one way.
  const parents = model.outgoing.filter(
    (link) =>
      isToKey(link, context) &&
      link.fields.every(has) &&
      isIdentifiable(link.to) &&
      model.outgoing.find(({ to }) => to === link.to) === link,
  );
  const derives = present([
    "Debug",
    "Clone",
    "Queryable",
    "Selectable",
    isIdentifiable(model) && "Identifiable",
    parents.length > 0 && "Associations",
  ]);
  const key = model.identity.map(({ name }) => name).join(", ");
  const table = `#[diesel(table_name = schema::${module})]`;
  const given = typed.filter(([field]) => !field.counted && !isComputed(field));
  return paragraphs(
    typed.length > 0 &&
      lines(
        ...rust.doc(aboutModel(model)),
        `#[derive(${derives.join(", ")})]`,
        table,
        isIdentifiable(model) && key !== "id" && `#[diesel(primary_key(${key}))]`,
        ...parents.map(({ to, fields }) => `#[diesel(belongs_to(${to.name}, foreign_key = ${fields[0]?.name}))]`),
        `#[diesel(check_for_backend(${backendOf(context)[1]}))]`,
        layout.tall(
          `pub struct ${model.name} {`,
          typed.map(([field, type]) => declare(field, type, field.column.nullable)),
          "}",
        ),
      ),
    given.length > 0 &&
      lines(
        "#[derive(Debug, Clone, Insertable)]",
        table,
        layout.tall(
          `pub struct ${view.types.claim(`new ${model.name}`)} {`,
          given.map(([field, type]) => declare(field, type, field.column.nullable || isDefaulted(field))),
          "}",
        ),
      ),
  );
}

export function modelsFile(context: Context): TextFile {
  const { view, modules } = context;
  const hasEnums = view.enums.length > 0;
  const imports = present([
    `use diesel::${backendOf(context).join("::")};`,
    "use diesel::prelude::*;",
    hasEnums && "use diesel::backend::Backend;",
    hasEnums && "use diesel::deserialize::{self, FromSql, FromSqlRow};",
    hasEnums && "use diesel::expression::AsExpression;",
    hasEnums && "use diesel::serialize::{self, Output, ToSql};",
    hasEnums && "use diesel::sql_types::Text;",
  ]);
  return sourceFile("src/models.rs", [
    lines(...imports.sort()),
    "use crate::schema;",
    ...view.enums.map((item) => enumItems(context, item)),
    ...[...modules].map(([model, module]) => structs(context, model, module)),
  ]);
}
