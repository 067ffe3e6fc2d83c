import { groupBy } from "@/lib/schema/lookup";
import type { Design } from "@/lib/schema/model";
import type { TextFile, Writing } from "@/lib/schema/outcome";
import { camel, capitalised, snake, wordsOf } from "../code/cases";
import { go } from "../code/go";
import { wordSet } from "../code/language";
import { Layout, lines, paragraphs, sourceFile, type Piece } from "../code/layout";
import { aboutModel } from "../orm/comments";
import type { Field, ManyToMany, Model, ModelEnum, Tool, View } from "../orm/model";
import { reportUnquotable } from "../orm/quoting";
import { writeModels } from "../orm/view";
import { columnSettings, linkSettings, manyToManySettings, ruleSettings, tableName, tagText } from "./tags";

const layout = new Layout("\t", 100);

const INITIALISMS = wordSet(
  "api cpu css dns html http https id ip json sql ssh tcp tls ttl udp ui uid uri url uuid xml",
);

/** Only a name that begins with a capital is exported, and some scripts have none. */
function exported(words: string): string {
  const name = go.identifier(
    wordsOf(words)
      .map((word) => (INITIALISMS.has(word) ? word.toUpperCase() : capitalised(word)))
      .join(""),
  );
  return /^\p{Lu}/u.test(name) ? name : `X${name}`;
}

const tool: Tool = {
  label: "GORM",
  language: go,
  memberName: exported,
  enumMemberName: exported,
  typeName: exported,
  reservedTypes: "AutoMigrate",
  reservedMembers: "TableName",
  holds: () => [
    ...(["namespaces", "uniques", "checks", "generated", "collations", "touchedByApplication"] as const),
    ...([
      "foreignKeys",
      "compositeForeignKeys",
      "onUpdate",
      "setDefault",
      "indexes",
      "partialIndexes",
      "expressionIndexes",
    ] as const),
    ...(["indexMethods", "operatorClasses", "prefixLengths", "indexOrder", "indexNulls", "indexCollations"] as const),
  ],
};

const PACKAGES = {
  time: "time",
  uuid: "github.com/google/uuid",
  pq: "github.com/lib/pq",
  decimal: "github.com/shopspring/decimal",
  datatypes: "gorm.io/datatypes",
  gorm: "gorm.io/gorm",
};

type Kind = Field["column"]["type"]["kind"];
const TYPES: Partial<Record<Kind, string>> = {
  ...{ boolean: "bool", smallint: "int16", integer: "int32", bigint: "int64", real: "float32", double: "float64" },
  ...{ decimal: "decimal.Decimal", uuid: "uuid.UUID", json: "datatypes.JSON", binary: "[]byte" },
  ...{ date: "time.Time", timestamp: "time.Time", timestamptz: "time.Time" },
};
const ARRAYS: Partial<Record<Kind, string>> = {
  ...{ boolean: "Bool", smallint: "Int32", integer: "Int32", bigint: "Int64" },
  ...{ real: "Float32", double: "Float64", binary: "Bytea" },
};

function typeOf({ dialect }: View, field: Field): string {
  const { column, constant } = field;
  const { kind } = column.type;
  if (column.array) return `pq.${ARRAYS[kind] ?? "String"}Array`;
  let type = field.enum?.name ?? TYPES[kind] ?? "string";
  if (type.startsWith("int") && !field.enum)
    type = dialect.id === "sqlite" ? "int64" : (field.type.unsigned ? "u" : "") + type;
  // PostgreSQL's money comes with its currency sign, and SQL Server's UUID with its bytes in another order.
  if (field.type.name === "money" && dialect.id === "postgresql") type = "string";
  if (field.type.name === "uniqueidentifier") type = "mssql.UniqueIdentifier";
  // GORM takes a zero value for a missing one, so only a pointer can say `false` where the default is `true`.
  const hidesZero =
    (constant?.kind === "boolean" && constant.text === "true") ||
    (constant?.kind === "number" && Number(constant.text) !== 0);
  return (column.nullable || hidesZero) && kind !== "json" && kind !== "binary" ? `*${type}` : type;
}

interface Row {
  doc?: string;
  cells: string[];
}

/** In columns, as gofmt leaves them: each comment starts a new set. */
function aligned(rows: readonly Row[]): string {
  const lengthOf = (cell = ""): number => [...cell].length;
  let number = 0;
  const sets = groupBy(rows, ({ doc }) => (doc?.trim() ? ++number : number));
  return lines(
    ...[...sets.values()].flatMap((set) => {
      const widths = [0, 1].map((at) => Math.max(...set.map(({ cells }) => lengthOf(cells[at]))));
      const padded = (cell: string, at: number): string =>
        cell + " ".repeat(Math.max(0, (widths[at] ?? 0) - lengthOf(cell)));
      return set.flatMap(({ doc, cells }) => [...go.doc(doc), cells.map(padded).join(" ")]);
    }),
  );
}

function tag(settings: Piece[], json: string): string {
  return go.multiline(`gorm:${go.string(tagText(settings))} json:${go.string(json)}`);
}

/** GORM finds a junction's columns by the snake case of its fields. */
const isConventional = ({ near, far }: ManyToMany): boolean =>
  [...near.fields, ...far.fields].every(({ name, column }) => snake(name) === column.name);

function struct(view: View, model: Model): string {
  const rules = ruleSettings(view, model);
  const columns = model.fields.map((field): Row => {
    const settings = [...columnSettings(view, model, field), ...(rules.get(field) ?? [])];
    const json = field.column.sensitive ? "-" : camel(field.name);
    return { doc: field.column.comment, cells: [field.name, typeOf(view, field), tag(settings, json)] };
  });
  const row = (name: string, type: string, settings: Piece[]): Row => ({
    cells: [name, type, tag(settings, `${camel(name)},omitempty`)],
  });
  const associations = [
    ...model.outgoing.map((link) => row(link.forward, `*${link.to.name}`, linkSettings(link, true))),
    ...model.incoming.map((link) =>
      row(link.back, (link.oneToOne ? "*" : "[]") + link.from.name, linkSettings(link, false)),
    ),
    ...model.manyToMany
      .filter(isConventional)
      .map((side) => row(side.name, `[]${side.far.to.name}`, manyToManySettings(side))),
  ];
  return paragraphs(
    lines(
      ...go.doc(aboutModel(model)),
      layout.block(`type ${model.name} struct`, paragraphs(aligned(columns), aligned(associations))),
    ),
    `func (${model.name}) TableName() string { return ${go.string(tableName(model))} }`,
  );
}

function enumType({ types }: View, { name, source, members }: ModelEnum): string {
  const rows = members.map(({ name: own, value }) => ({
    doc: value.comment,
    cells: [types.claim(`${name} ${own}`), name, `= ${go.string(value.name)}`],
  }));
  return paragraphs(
    lines(...go.doc(source.comment), `type ${name} string`),
    layout.block("const", aligned(rows), " (", ")"),
  );
}

function autoMigrate({ models }: View): string {
  const joins = models.flatMap((model) =>
    model.manyToMany
      .filter(isConventional)
      .map(({ name, near }) =>
        layout.block(
          `if err := db.SetupJoinTable(&${model.name}{}, ${go.string(name)}, &${near.from.name}{}); err != nil`,
          "return err",
        ),
      ),
  );
  const all = `return ${layout.call("db.AutoMigrate", ...models.map(({ name }) => `&${name}{}`))}`;
  return lines(
    "// AutoMigrate builds the tables, for a database that no migration looks after.",
    layout.block("func AutoMigrate(db *gorm.DB) error", lines(...joins, all)),
  );
}

function modelsFile(view: View): TextFile[] {
  reportUnquotable(view, /\./);
  for (const model of view.models) {
    if (model.table.comment) view.report("info", "GORM has the comments of these tables in the code only", model);
    for (const field of model.fields.filter(({ type }) => type.name === "enum" && view.dialect.id === "postgresql")) {
      view.report("info", "GORM does not create enums, so those of these columns must exist before AutoMigrate", field);
    }
  }
  const used = new Set(
    view.models.flatMap(({ fields }) => fields.map((field) => /(\w+)\./.exec(typeOf(view, field))?.[1])),
  );
  const paths = Object.entries(PACKAGES).flatMap(([name, path]) =>
    name === "gorm" || used.has(name) ? [`"${path}"`] : [],
  );
  const others = [
    ...paths.filter((path) => path.includes(".")),
    ...(used.has("mssql") ? ['mssql "github.com/microsoft/go-mssqldb"'] : []),
  ];
  const sorted = others.toSorted((left, right) =>
    left.slice(left.indexOf('"')) < right.slice(right.indexOf('"')) ? -1 : 1,
  );
  const imports = layout.block("import", paragraphs(used.has("time") && '"time"', lines(...sorted)), " (", ")");
  const body = [...view.enums.map((item) => enumType(view, item)), ...view.models.map((model) => struct(view, model))];
  return [sourceFile("models/models.go", ["package models", imports, ...body, autoMigrate(view)])];
}

export function writeGorm(design: Design): Writing {
  return writeModels(design, tool, modelsFile);
}
