import { addColumn, moveColumn, setColumnType, updateColumn } from "@/lib/schema/edits/columns";
import { putCheck, putIndex, putUnique, setPrimaryKey } from "@/lib/schema/edits/constraints";
import type { Edit } from "@/lib/schema/edits/edit";
import { addEnum, moveEnumValue, putEnumValue, updateEnum } from "@/lib/schema/edits/enums";
import { addManyToMany, addRelation, updateRelation } from "@/lib/schema/edits/relations";
import { removeObjects } from "@/lib/schema/edits/removal";
import { addTable, updateTable } from "@/lib/schema/edits/tables";
import { REFERENTIAL_ACTIONS } from "@/lib/schema/kinds";
import type { ColumnDefault, ColumnType, Design, IndexPart } from "@/lib/schema/model";

export const HOSTILE_NAMES = [
  ...[
    "id",
    "_id",
    "A",
    "B",
    "name",
    "author",
    "authorId",
    "author_id",
    "books",
    "Book",
    "book",
    "Tag",
    "Zebra",
    "Aardvark",
  ],
  ...[
    "class",
    "String",
    "model",
    "Prisma",
    "true",
    "__proto__",
    "constructor",
    "AuthorTotals",
    "Address",
    "_BookToTag",
  ],
  ...[
    "2fa",
    "order items",
    'say "hi"',
    "it's",
    "back\\slash",
    "a\nb",
    "`|<b>",
    "日本語",
    "Été",
    "हिन्दी",
    "😀",
    "$",
    "x".repeat(80),
  ],
];
const COMMENTS = [undefined, "Plain.", "Two\nlines", "a\r\nb\rc", "*/ }", '\n  "x" \\', "\u2028/// more", " "];

const TYPES: ColumnType[] = [
  ...(
    ["boolean", "smallint", "integer", "bigint", "real", "double", "text", "uuid", "date", "json", "binary"] as const
  ).map((kind) => ({ kind })),
  ...(["decimal", "varchar", "char", "timestamp", "timestamptz", "time", "interval"] as const).map((kind) => ({
    kind,
  })),
  { kind: "decimal", precision: 12, scale: 2 },
  { kind: "decimal", precision: 70 },
  { kind: "varchar", length: 40 },
  { kind: "varchar", length: 70_000 },
  { kind: "timestamp", precision: 3 },
  { kind: "text", native: "citext" },
  { kind: "other", native: "xml" },
  { kind: "other", native: "geometry(Point, 4326)" },
];
const DEFAULTS: (ColumnDefault | undefined)[] = [
  undefined,
  ...["0", "-1.5", "1e9", "true", "", 'a"b\n', "{}", "2020-02-30", "2020-01-01 10:00:00+02", "\\x00ff"].map(
    (value) => ({ kind: "literal", value }) as const,
  ),
  { kind: "list", items: [{ kind: "literal", value: "1" }] },
  { kind: "now" },
  { kind: "uuid" },
  { kind: "autoIncrement" },
  { kind: "identity", always: true },
  { kind: "expression", sql: ["lower('A')"] },
  { kind: "application", generator: "cuid" },
  { kind: "application", generator: "snowflake" },
];

/** One of the edits that the canvas offers, chosen by `draw`, which gives a whole number below its argument. */
export function randomEdit(design: Design, id: string, draw: (below: number) => number): Edit {
  const pick = <Item>(items: readonly Item[]): Item => items[draw(Math.max(items.length, 1))]!;
  const flag = () => pick([true, undefined] as const);
  const name = () => pick(HOSTILE_NAMES);
  const [table, other, item, relation] = [
    pick(design.tables),
    pick(design.tables),
    pick(design.enums),
    pick(design.relations),
  ];
  const column = table && pick(table.columns);
  if (!column) return addTable(id, name());
  const columnIds = () => [...new Set([column.id, ...(flag() ? [pick(table.columns).id] : [])])];
  const type = (): ColumnType => (item && draw(6) === 0 ? { kind: "enum", enumId: item.id } : pick(TYPES));
  const part = (columnId: string): IndexPart => ({ kind: "column", columnId, descending: flag() });
  const link = { id, kind: pick(["one-to-many", "one-to-one"] as const), tableId: table.id, targetId: other.id };
  const removable = [
    table,
    column,
    item,
    item?.values[0],
    relation,
    table.primaryKey,
    table.uniques[0],
    table.indexes[0],
  ];

  return pick<() => Edit>([
    () => addTable(id, name()),
    () => updateTable(table.id, { name: name() }),
    () => updateTable(table.id, { modelName: flag() && name(), comment: pick(COMMENTS) }),
    () => updateTable(table.id, { namespaceId: flag() && pick(design.namespaces)?.id }),
    () => addColumn(table.id, id, { name: name(), type: type(), nullable: !flag(), default: pick(DEFAULTS) }),
    () => updateColumn(column.id, { name: name() }),
    () => updateColumn(column.id, { fieldName: flag() && name(), comment: pick(COMMENTS) }),
    () => updateColumn(column.id, { nullable: !column.nullable }),
    () => updateColumn(column.id, { array: flag(), touchedBy: flag() && "application" }),
    () => updateColumn(column.id, { default: pick(DEFAULTS) }),
    () => setColumnType(column.id, type()),
    () => moveColumn(table.id, column.id, draw(table.columns.length)),
    () => setPrimaryKey(table.id, columnIds()),
    () => putUnique(table.id, { id, name: flag() && name(), comment: pick(COMMENTS), columnIds: columnIds() }),
    () => putCheck(table.id, { id, sql: [{ kind: "column", id: column.id }, " IS NOT NULL"] }),
    () => putIndex(table.id, { id, name: flag() && name(), parts: columnIds().map(part), unique: flag() }),
    () =>
      putIndex(table.id, {
        id,
        parts: columnIds().map(part),
        method: pick([undefined, "gin", "gist", "spgist", "brin", "hash", "fulltext", "hnsw"]),
        where: flag() && [{ kind: "column", id: column.id }, " IS NULL"],
      }),
    () => addRelation({ ...link, optional: flag() }),
    () => addRelation({ ...link, columnIds: [column.id] }),
    () => addManyToMany(id, table.id, other.id),
    () => updateRelation(relation?.id, { onDelete: pick(REFERENTIAL_ACTIONS), onUpdate: pick(REFERENTIAL_ACTIONS) }),
    () => updateRelation(relation?.id, { name: flag() && name(), unenforced: flag(), comment: pick(COMMENTS) }),
    () => addEnum(id, name(), [...new Set([name(), name()])]),
    () => updateEnum(item?.id, { name: name(), modelName: flag() && name() }),
    () => putEnumValue(item?.id, { id: (flag() && item?.values[0]?.id) || id, name: name(), comment: pick(COMMENTS) }),
    () => moveEnumValue(item?.id, item?.values[0]?.id ?? id, 1),
    () => removeObjects([pick(removable)?.id ?? id]),
    () => removeObjects([pick(removable)?.id ?? id]),
  ])();
}
