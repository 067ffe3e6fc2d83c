import type { Dialect } from "@/lib/dialects/dialect";
import { emptyDesign, emptyTable, PRIMARY_STORE_ID as storeId } from "@/lib/schema/create";
import { lookupOf } from "@/lib/schema/lookup";
import type { Column, ColumnType, Design, Id, SourceObject, SqlText, Table } from "@/lib/schema/model";
import { type Choose, chooser, namer } from "../../testing/random-design";
import { planDesigns, type Planned } from "./plans";

const SOMETIMES = [false, false, true];
const MOSTLY = [true, true, true, false];
/** Each holds the number 1. */
const TYPES: ColumnType[] = [
  { kind: "integer" },
  { kind: "bigint" },
  { kind: "varchar", length: 10 },
  { kind: "varchar", length: 20 },
  { kind: "varchar", length: 300 },
  { kind: "decimal", precision: 8, scale: 0 },
];
const ref = (id: Id) => ({ kind: "column", id }) as const;
const flag = (on: boolean) => on || undefined;

interface Dice {
  choose: Choose;
  /** Answers that no edit changes. */
  fixed: Choose;
  dialect: Dialect;
}

function randomColumn({ choose, fixed }: Dice, id: Id, name: string, baseId: Id): Column {
  const base = {
    id,
    name,
    nullable: choose(`${id} nullable`, MOSTLY),
    comment: choose(`${id} comment`, [undefined, undefined, "it's"]),
  };
  const role = fixed(`${id} role`, ["plain", "plain", "plain", "enum", "generated"]);
  const hasDefault = choose(`${id} default`, SOMETIMES);
  if (role === "enum")
    return {
      ...base,
      type: { kind: "enum", enumId: "enum" },
      default: hasDefault ? { kind: "enumValue", valueId: "value 0" } : undefined,
    };
  if (role === "plain")
    return {
      ...base,
      type: choose(`${id} type`, TYPES),
      default: hasDefault ? { kind: "literal", value: "1" } : undefined,
    };
  const generated = {
    sql: [ref(baseId), choose(`${id} sum`, [" + 1", " + 2"])],
    stored: choose(`${id} stored`, SOMETIMES),
  };
  return { ...base, nullable: true, type: { kind: "bigint" }, generated };
}

function randomTable(dice: Dice, id: Id, name: string): Table {
  const { choose, fixed, dialect } = dice;
  const nameOf = namer(choose, ["a", "b", "c", "d", "order", "it's", "g", "h"]);
  const type = { kind: choose("key type", ["integer", "bigint"] as const) };
  const isCounted = (dialect.id === "sqlserver" ? fixed : choose)(`${id} counted`, SOMETIMES);
  const key: Column = {
    id: `${id} key`,
    name: nameOf(`${id} key`),
    type,
    nullable: false,
    default: isCounted ? { kind: "autoIncrement" } : undefined,
  };
  const base: Column = {
    id: `${id} base`,
    name: nameOf(`${id} base`),
    type: { kind: choose(`${id} base`, ["integer", "bigint"] as const) },
    nullable: true,
  };
  const link: Column = { id: `${id} link`, name: nameOf(`${id} link`), type, nullable: true };
  const others = [0, 1, 2, 3]
    .map((at) => `${id} column ${at}`)
    .filter((columnId) => choose(`${columnId} exists`, MOSTLY))
    .map((columnId) => randomColumn(dice, columnId, nameOf(columnId), base.id));
  const pick = (question: string): Id => {
    const wanted = `${id} column ${choose(question, [0, 1, 2, 3])}`;
    return others.find((column) => column.id === wanted)?.id ?? base.id;
  };
  const some = <Item>(what: string, make: (itemId: Id) => Item): Item[] =>
    [`${id} ${what} 0`, `${id} ${what} 1`].filter((itemId) => choose(`${itemId} exists`, SOMETIMES)).map(make);
  const named = (itemId: Id) => ({
    id: itemId,
    name: choose(`${itemId} name`, [undefined, `${itemId} x`, `${itemId} y`]),
  });
  return {
    ...emptyTable(id, name),
    comment: choose(`${id} comment`, [undefined, "a note"]),
    columns: [key, base, ...others, link],
    primaryKey: { id: `${id} primary`, columnIds: [key.id] },
    uniques: some("unique", (itemId) => ({
      ...named(itemId),
      columnIds: [choose(`${itemId} first`, [link.id, key.id]), pick(itemId)],
    })),
    checks: some("check", (itemId) => ({
      ...named(itemId),
      sql: [ref(pick(itemId)), choose(`${itemId} test`, [" <> '7'", " <> '8'"])],
    })),
    indexes: some("index", (itemId) => ({
      ...named(itemId),
      unique: flag(choose(`${itemId} unique`, SOMETIMES)),
      parts: [...(choose(`${itemId} linked`, SOMETIMES) ? [link.id] : []), pick(itemId)].map((columnId) => ({
        kind: "column",
        columnId,
      })),
    })),
  };
}

function randomSources({ choose, dialect }: Dice, { id }: Table): SourceObject[] {
  const table = { kind: "table", id } as const;
  const [view, trigger] = [`view_${id}`, `trigger_${id}`];
  const list: SqlText = choose(`${id} view list`, [["*"], [ref(`${id} base`)]]);
  const body: SqlText =
    dialect.id === "sqlserver"
      ? [" ON ", table, " AFTER DELETE AS SELECT ", ref(`${id} base`), " FROM deleted"]
      : [
          " AFTER DELETE ON ",
          table,
          " FOR EACH ROW BEGIN ",
          dialect.id === "sqlite" ? "SELECT" : "DO",
          " old.",
          ref(`${id} base`),
          "; END",
        ];
  const sources: SourceObject[] = [
    {
      id: view,
      storeId,
      name: view,
      kind: "view",
      sql: [`CREATE VIEW ${view} AS SELECT `, ...list, " FROM ", table],
      dependsOn: [],
    },
    {
      id: trigger,
      storeId,
      name: trigger,
      kind: "trigger",
      onId: id,
      sql: [`CREATE TRIGGER ${trigger}`, ...body],
      dependsOn: [],
    },
  ];
  return sources.filter((source) => choose(`${source.id} exists`, SOMETIMES));
}

function randomDesign(dialect: Dialect, seed: number, version: number): Design {
  const editOneIn = [3, 8, 20][seed % 3]!;
  const dice = { choose: chooser(seed, version, editOneIn), fixed: chooser(seed, 0, editOneIn), dialect };
  const { choose } = dice;
  const [tableName, valueName] = [
    namer(choose, ["one", "two", "select", "four"]),
    namer(choose, ["p", "q", "r's", "s"]),
  ];
  const tables = ["t0", "t1", "t2"]
    .filter((id) => id === "t0" || choose(`${id} exists`, MOSTLY))
    .map((id) => randomTable(dice, id, tableName(id)));
  const values = choose("values", [[0, 1], [1, 0], [0, 1, 2], [0]]).map((at) => ({
    id: `value ${at}`,
    name: valueName(`value ${at}`),
  }));
  const relations = tables
    .filter(({ id }) => choose(`${id} linked`, MOSTLY))
    .map(({ id }): Design["relations"][number] => ({
      id: `${id} relation`,
      name: choose(`${id} relation name`, [undefined, undefined, `${id} x`]),
      tableId: id,
      columnIds: [`${id} link`],
      target: {
        kind: "table",
        tableId: choose(`${id} target`, ["t0", id]),
        columnIds: [`${choose(`${id} target`, ["t0", id])} key`],
      },
      onDelete: choose(`${id} on delete`, ["cascade", "noAction"] as const),
      onUpdate: "noAction",
    }));
  const sources = tables.flatMap((table) => randomSources(dice, table));
  return {
    ...emptyDesign("random", dialect.id),
    enums: [{ id: "enum", storeId, name: "kind", values }],
    tables,
    relations,
    sources,
  };
}

/** A new object is matched by name with one that goes. These edits mean them to be different things. */
function reusesAName(before: Design, after: Design): boolean {
  type Named = { id: Id; name: string };
  const takesOver = (gone: Named[], come: Named[]) =>
    gone.some(
      (old) =>
        !come.some(({ id }) => id === old.id) &&
        come.some((fresh) => fresh.name === old.name && !gone.some(({ id }) => id === fresh.id)),
    );
  return (
    takesOver(before.tables, after.tables) ||
    before.tables.some((table) => takesOver(table.columns, lookupOf(after).table(table.id)?.columns ?? []))
  );
}

export interface RandomEdit extends Planned {
  /** The schema files of the two designs. */
  scripts: Record<"before" | "after", string>;
  /** Puts one row in each table of the old schema. */
  rows: string;
  /** For each table that both designs have, a query that gives 1 if its row still has the values that it had. */
  kept: Record<"before" | "after", string[]>;
}

export async function randomEdit(dialect: Dialect, seed: number, online = false): Promise<RandomEdit> {
  const { quoteName, quoteText } = dialect;
  const before = randomDesign(dialect, seed, 0);
  const after = [1, 2, 3, 4, 5, 6, 7, 8, 9]
    .map((version) => randomDesign(dialect, seed, version))
    .find((edit) => !reusesAName(before, edit))!;
  const stored = ({ columns }: Table) => columns.filter(({ generated }) => !generated);
  const sample = (design: Design, { type }: Column) =>
    type.kind === "enum" ? quoteText(lookupOf(design).enumValue("value 0")!.name) : "1";
  const shared = (design: Design, other: Design) => design.tables.filter(({ id }) => lookupOf(other).table(id));
  const filled = shared(after, before)
    .flatMap(stored)
    .filter(({ id, nullable }) => !nullable && !lookupOf(before).column(id));
  const queries = (design: Design, other: Design) =>
    shared(design, other).map((table) => {
      const tests = stored(table)
        .filter(({ id }) => lookupOf(other).column(id))
        .map((column) => `${quoteName(column.name)} = ${sample(design, column)}`);
      return `SELECT count(*) FROM ${quoteName(table.name)} WHERE ${tests.join(" AND ")};`;
    });
  const inserts = before.tables.map((table) => {
    const [names, values] = [
      stored(table).map(({ name }) => quoteName(name)),
      stored(table).map((column) => sample(before, column)),
    ];
    return `INSERT INTO ${quoteName(table.name)} (${names.join()}) VALUES (${values.join()});`;
  });
  return {
    ...(await planDesigns(
      before,
      after,
      Object.fromEntries(filled.map((column) => [column.id, sample(after, column)])),
      online,
    )),
    scripts: { before: (await dialect.write(before)).sql, after: (await dialect.write(after)).sql },
    rows: inserts.join("\n"),
    kept: { before: queries(before, after), after: queries(after, before) },
  };
}

/** `MIGRATION_SEEDS` asks for more. */
export function seeds(usually: number): number[] {
  return Array.from({ length: Number(process.env.MIGRATION_SEEDS ?? usually) }, (_unused, seed) => seed);
}
