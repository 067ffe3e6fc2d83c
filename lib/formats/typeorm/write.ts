import { isMysql } from "@/lib/dialects/ddl/engine";
import type { Design } from "@/lib/schema/model";
import type { TextFile, Writing } from "@/lib/schema/outcome";
import { javascript } from "../code/javascript";
import { Imports, lines, paragraphs, sourceFile, type Piece } from "../code/layout";
import { tsArray, tsImports, tsLayout, tsOptions, tsStrings } from "../code/typescript-layout";
import { aboutModel } from "../orm/comments";
import { inReferenceOrder, putKeyInOrder } from "../orm/order";
import type { Field, Link, Model, ModelIndex, Tool, View } from "../orm/model";
import { closingQuote, reportBackslashes, reportUnquotable } from "../orm/quoting";
import { enumDeclaration, fileStems, typescriptNaming } from "../orm/typescript";
import { writeModels } from "../orm/view";
import { columnProperty, decorator, isTouchedByHook, type EntityFile } from "./columns";
import { relationProperties } from "./relations";

const { string } = javascript;
const FOLDER = "src/entities";

const tool: Tool = {
  label: "TypeORM",
  ...typescriptNaming(`BeforeInsert BeforeUpdate Check Column CreateDateColumn Entity Exclusion Generated Index JoinColumn JoinTable ManyToMany
    ManyToOne OneToMany OneToOne PrimaryColumn PrimaryGeneratedColumn Relation Unique UpdateDateColumn`),
  holds: (dialect) => [
    ...([
      "namespaces",
      "uniques",
      "generated",
      "collations",
      "foreignKeys",
      "compositeForeignKeys",
      "onUpdate",
    ] as const),
    ...([
      "indexes",
      "partialIndexes",
      "expressionIndexes",
      "indexMethods",
      "operatorClasses",
      "prefixLengths",
    ] as const),
    ...(["randomUuids", "touchedByApplication", "touchedByDatabase"] as const),
    !isMysql(dialect) && "checks",
    ...(dialect === "postgresql" ? (["exclusions", "alwaysIdentity", "keyDeferral", "relationDeferral"] as const) : []),
  ],
};

const namesOf = (fields: readonly Field[]): string => tsStrings(fields.map(({ name }) => name));

function indexDecorator(file: EntityFile, { source, fields }: ModelIndex): string {
  const { view, model } = file;
  const { id, name = "", method, parts, where } = source;
  const isMysqlKind = view.dialect.id !== "postgresql" && (method === "fulltext" || method === "spatial");
  const isPostgresKind = view.dialect.id === "postgresql" && /^(hash|gist|spgist|gin|brin)$/.test(method ?? "");
  if (
    !fields ||
    (method && !isMysqlKind && !isPostgresKind) ||
    parts.some((it) => it.operatorClass ?? it.prefixLength)
  ) {
    const reason = "TypeORM cannot build these indexes, and is told to leave them alone";
    view.report("warning", reason, { id, label: `${model.label}.${name}` });
    return decorator(file, "Index", string(name), "{ synchronize: false }");
  }
  const options = tsOptions({
    unique: source.unique && "true",
    ...(isMysqlKind && { [method]: "true" }),
    type: isPostgresKind && string(method ?? ""),
    where: where && string(view.sql(where)),
  });
  return decorator(file, "Index", string(name), namesOf(fields), options);
}

/** TypeORM needs a primary key. Where there is none, it must not build the table with the one that stands in. */
function keyOf({ view, model }: EntityFile): Field[] {
  if (model.table.primaryKey) return model.identity;
  const isKeyless = model.identity.length === 0;
  const reason = isKeyless
    ? "TypeORM needs a primary key, so their columns stand in for it, and it does not build these tables"
    : "TypeORM needs a primary key, so a unique key stands in for it";
  view.report("warning", reason, model);
  const required = model.fields.filter(({ column }) => !column.nullable);
  return isKeyless ? (required.length > 0 ? required : model.fields) : model.identity;
}

function classDecorators(file: EntityFile): Piece[] {
  const { view, model } = file;
  const { table, namespace } = model;
  const isPostgres = view.dialect.id === "postgresql";
  const inMysql = isMysql(view.dialect.id);
  const isMisquoted = inMysql && table.comment?.includes('"');
  if (isMisquoted) view.report("info", "TypeORM cannot give MySQL a table's comment that has a double quote", model);
  const options = tsOptions({
    [inMysql ? "database" : "schema"]: namespace !== undefined && string(namespace),
    comment: !isMisquoted && table.comment && string(table.comment),
    synchronize: model.identity.length === 0 && "false",
  });
  const deferrable = (deferral?: string): Piece =>
    tsOptions({ deferrable: isPostgres && deferral && string(`INITIALLY ${deferral.toUpperCase()}`) });
  return [
    decorator(file, "Entity", string(table.name), options),
    ...model.uniques.map(({ source, fields }) =>
      decorator(file, "Unique", string(source.name ?? ""), namesOf(fields), deferrable(source.deferral)),
    ),
    ...model.indexes.map((index) => indexDecorator(file, index)),
    ...(inMysql ? [] : table.checks).map(({ name = "", sql }) =>
      decorator(file, "Check", string(name), string(view.sql(sql))),
    ),
    ...(isPostgres ? table.exclusions : []).map(({ name = "", sql, deferral }) =>
      decorator(file, "Exclusion", string(name), string(view.sql(sql)), deferrable(deferral)),
    ),
  ];
}

function touchHook(file: EntityFile): Piece {
  const touches = file.model.fields
    .filter((field) => isTouchedByHook(file.view, field))
    .map(({ name }) => `this.${name} = new Date();`);
  if (touches.length === 0) return false;
  const method = tsLayout.block(`${file.model.members.claim("touch")}(): void`, lines(...touches));
  return lines(decorator(file, "BeforeInsert"), decorator(file, "BeforeUpdate"), method);
}

function entityFile(view: View, model: Model, stems: ReadonlyMap<Model, string>, cuts: ReadonlySet<Link>): TextFile {
  const file: EntityFile = { view, model, imports: new Imports() };
  const entity = (other: Model): string =>
    other === model ? other.name : file.imports.use(`./${stems.get(other)}.entity`, other.name);
  const key = keyOf(file);
  const properties = [
    ...model.fields.map((field) => columnProperty(file, field, key)),
    ...relationProperties(file, entity, cuts),
  ];
  const body = tsLayout.block(`export class ${model.name}`, paragraphs(...properties, touchHook(file)));
  const declaration = lines(...javascript.doc(aboutModel(model)), ...classDecorators(file), body);
  return sourceFile(`${FOLDER}/${stems.get(model)}.entity.ts`, [tsImports(file.imports), declaration]);
}

function entityFiles(view: View): TextFile[] {
  reportUnquotable(view, new RegExp(`[.${closingQuote(view)}]`));
  reportBackslashes(view);
  view.models.forEach(putKeyInOrder);
  const stems = fileStems(view.models);
  const { cuts } = inReferenceOrder(view.models, ({ optional }) => !optional);
  const imports = new Imports();
  const names = view.models.map((model) => imports.use(`./${stems.get(model)}.entity`, model.name));
  const hint =
    view.dialect.id === "postgresql" ? ' With `uuidExtension: "pgcrypto"`, UUIDs come from gen_random_uuid().' : "";
  const list = lines(`/** For the DataSource.${hint} */`, `export const entities = ${tsArray(names)};`);
  return [
    ...view.models.map((model) => entityFile(view, model, stems, cuts)),
    ...(view.enums.length > 0 ? [sourceFile(`${FOLDER}/enums.ts`, view.enums.map(enumDeclaration))] : []),
    sourceFile(`${FOLDER}/index.ts`, [tsImports(imports), list]),
  ];
}

export function writeTypeorm(design: Design): Writing {
  return writeModels(design, tool, entityFiles);
}
