import { emptyDesign, emptyTable, PRIMARY_STORE_ID as storeId } from "@/lib/schema/create";
import { derivedId } from "@/lib/schema/ids";
import type { Column, ColumnDefault, ColumnType, Design, Id, SourceObject, SqlText, Table } from "@/lib/schema/model";

/** Answers each question about a schema, the same way every time that it is asked. */
export type Choose = <Option>(question: string, options: readonly Option[]) => Option;

/** A `version` above 0 answers about one question in `editOneIn` afresh, which makes an edit of version 0. */
export function chooser(seed: number, version: number, editOneIn: number): Choose {
  const roll = (...path: (string | number)[]) => parseInt(derivedId(...path.map(String)).slice(7), 36) >>> 8;
  return (question, options) => {
    const isEdited = roll(seed, question, "edit", version) % editOneIn === 0;
    return options[roll(seed, question, isEdited ? version : 0, "pick") % options.length]!;
  };
}

const SOMETIMES = [false, false, true];
const MOSTLY = [true, true, true, false];
const COMMENTS = [undefined, undefined, "a note", "it's\nanother"];
/** Each holds the number 1. */
const TYPES: ColumnType[] = [
  { kind: "integer" },
  { kind: "bigint" },
  { kind: "text" },
  { kind: "varchar", length: 10 },
  { kind: "varchar", length: 20 },
  { kind: "decimal", precision: 8, scale: 0 },
  { kind: "domain", domainId: "domain" },
];

/** Few names, so that edits swap them and hand them on. */
export function namer(choose: Choose, pool: string[]): (id: Id) => string {
  const free = [...pool];
  return (id) => {
    const wanted = pool.indexOf(choose(`${id} name`, pool));
    const name = [...pool.slice(wanted), ...pool].find((other) => free.includes(other))!;
    return free.splice(free.indexOf(name), 1)[0]!;
  };
}

const ref = (id: Id) => ({ kind: "column", id }) as const;
const flag = (on: boolean) => on || undefined;

function randomColumn(choose: Choose, fixed: Choose, id: Id, name: string, keyId: Id): Column {
  const base = { id, name, nullable: choose(`${id} nullable`, MOSTLY), comment: choose(`${id} comment`, COMMENTS) };
  const role = fixed(`${id} role`, ["plain", "plain", "plain", "enum", "generated"]);
  if (role === "enum") {
    const array = flag(fixed(`${id} array`, SOMETIMES));
    const value = { kind: "enumValue", valueId: choose(`${id} value`, ["value 0", "value 1"]) } as const;
    const given: ColumnDefault = array ? { kind: "list", items: [value] } : value;
    return {
      ...base,
      type: { kind: "enum", enumId: "enum" },
      array,
      default: choose(`${id} default`, [undefined, given]),
    };
  }
  if (role === "generated") {
    const sql = [ref(keyId), choose(`${id} formula`, [" * 1", " / 1"])];
    return { ...base, type: choose(`${id} type`, TYPES.slice(0, 2)), generated: { sql, stored: true } };
  }
  const defaults: (ColumnDefault | undefined)[] = [
    ...[undefined, undefined],
    { kind: "literal", value: "1" },
    { kind: "expression", sql: ["one(1)"] },
    { kind: "sequence", sequenceId: "sequence" },
  ];
  return { ...base, type: choose(`${id} type`, TYPES), default: choose(`${id} default`, defaults) };
}

function randomTable(choose: Choose, fixed: Choose, id: Id, name: string, indexName: (id: Id) => string): Table {
  const columnName = namer(choose, ["a", "b", "c", "d", "select", 'E "e"']);
  const counters: (ColumnDefault | undefined)[] = [
    undefined,
    { kind: "autoIncrement" },
    { kind: "identity" },
    { kind: "identity", always: true, increment: "2" },
  ];
  const key: Column = {
    id: `${id} key`,
    name: columnName(`${id} key`),
    type: choose(`${id} key type`, TYPES.slice(0, 2)),
    nullable: false,
    default: choose(`${id} counter`, counters),
  };
  const others = [0, 1, 2]
    .map((at) => `${id} column ${at}`)
    .filter((column) => choose(`${column} exists`, MOSTLY))
    .map((column) => randomColumn(choose, fixed, column, columnName(column), key.id));
  const link: Column = { id: `${id} link`, name: columnName(`${id} link`), type: { kind: "integer" }, nullable: true };
  const having = (what: string) => others.filter((column) => choose(`${column.id} ${what}`, SOMETIMES));
  const named = (item: Id) => ({
    id: item,
    name: choose(`${item} is named`, SOMETIMES) ? indexName(item) : undefined,
    comment: choose(`${item} comment`, COMMENTS),
  });
  const test = (column: Column): SqlText => {
    if (column.type.kind !== "enum")
      return [ref(column.id), choose(`${column.id} test`, ["::integer > 0", "::integer = one(1)"])];
    return column.array
      ? [ref(column.id), " IS NOT NULL"]
      : [
          ref(column.id),
          " IN (",
          { kind: "enumValue", id: "value 0" },
          ", ",
          { kind: "enumValue", id: "value 1" },
          ")",
        ];
  };
  const isPrimary = choose(`${id} is primary`, MOSTLY);
  const identifier = { ...named(`${id} ${isPrimary ? "primary" : "identifier"}`), columnIds: [key.id] };
  return {
    ...emptyTable(id, name),
    namespaceId: choose(`${id} schema`, [undefined, undefined, "schema"]),
    comment: choose(`${id} comment`, COMMENTS),
    rowSecurity: flag(choose(`${id} secured`, SOMETIMES)),
    options: choose(`${id} options`, [undefined, undefined, { fillfactor: "70" }]),
    columns: [key, ...others, link],
    primaryKey: isPrimary ? identifier : undefined,
    uniques: [
      ...(isPrimary ? [] : [identifier]),
      ...having("unique").map((column) => ({ ...named(`${column.id} unique`), columnIds: [column.id] })),
    ],
    checks: having("check").map((column) => ({
      ...named(`${column.id} check`),
      sql: test(column),
      notValid: flag(choose(`${column.id} unchecked`, SOMETIMES)),
    })),
    indexes: having("index").map((column) => ({
      ...named(`${column.id} index`),
      parts: [{ kind: "column", columnId: column.id, descending: flag(choose(`${column.id} descends`, SOMETIMES)) }],
      where: choose(`${column.id} partial`, [undefined, test(column)]),
    })),
  };
}

function randomSources(choose: Choose, tables: Table[]): SourceObject[] {
  const source = (kind: SourceObject["kind"], name: string, sql: SqlText, more: Partial<SourceObject> = {}) => ({
    ...{ id: name, storeId, kind, name, sql, dependsOn: [], comment: choose(`${name} comment`, COMMENTS) },
    ...more,
  });
  const [result, body] = [choose("result", ["integer", "smallint"]), choose("body", ["n", "n * 1"])];
  const routines = [
    source("function", "one", [`CREATE FUNCTION one(n integer) RETURNS ${result} IMMUTABLE RETURN ${body}`], {
      signature: "integer",
    }),
    source("function", "keep", ["CREATE FUNCTION keep() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NEW; END'"], {
      signature: "",
    }),
  ];
  const onTables = tables.flatMap(({ id, columns }) => {
    const table = { kind: "table", id } as const;
    const column = ref(columns.at(choose(`${id} shown`, [0, 1]))!.id);
    const [view, outer] = [`${id}_view`, `${id}_outer`];
    const views = [
      source("view", view, [`CREATE VIEW ${view} AS SELECT `, column, " AS shown, one(1) FROM ", table]),
      source("materializedView", outer, [`CREATE MATERIALIZED VIEW ${outer} AS SELECT shown FROM ${view}`], {
        dependsOn: [view],
      }),
    ];
    const trigger = [
      `CREATE TRIGGER ${id}_kept AFTER UPDATE OF `,
      column,
      " ON ",
      table,
      " FOR EACH ROW EXECUTE FUNCTION keep()",
    ];
    const policy = [`CREATE POLICY ${id}_seen ON `, table, " USING (", column, " IS NOT NULL)"];
    return [
      ...views.slice(0, choose(`${id} views`, [0, 0, 1, 2])),
      ...(choose(`${id} trigger`, SOMETIMES) ? [source("trigger", `${id}_kept`, trigger, { onId: id })] : []),
      ...(choose(`${id} policy`, SOMETIMES) ? [source("policy", `${id}_seen`, policy, { onId: id })] : []),
    ];
  });
  return [...routines, ...onTables];
}

/** A schema in which every column but a table's `link` can hold 1, or its enum's `value 0`. */
export function randomDesign(seed: number, version: number): Design {
  const choose = chooser(seed, version, [3, 6, 12, 25][seed % 4]!);
  const fixed = chooser(seed, 0, 1);
  const objectName = namer(choose, ["t", "u", "v", "order", "Größe", "w", "x"]);
  const indexName = namer(
    choose,
    Array.from({ length: 48 }, (_unused, at) => `rule ${at}`),
  );
  const tables = ["t0", "t1", "t2"]
    .filter((id) => choose(`${id} exists`, MOSTLY))
    .map((id) => randomTable(choose, fixed, id, objectName(id), indexName));
  const valueName = namer(choose, ["new", "open", "it's", "done", "late"]);
  const values = choose("order", [
    [0, 1, 2, 3],
    [0, 1, 2, 3],
    [2, 0, 3, 1],
  ])
    .map((at) => `value ${at}`)
    .filter((id) => id < "value 2" || choose(`${id} exists`, [true, false]))
    .map((id) => ({ id, name: valueName(id) }));
  const home = (id: Id) => ({
    id,
    storeId,
    name: objectName(id),
    namespaceId: choose(`${id} schema`, [undefined, "schema"]),
  });
  return {
    ...emptyDesign("random"),
    namespaces: [{ id: "schema", storeId, name: choose("schema name", ["app", "App 2"]) }],
    enums: [{ ...home("enum"), values }],
    domains: [
      {
        ...home("domain"),
        type: choose("domain type", TYPES.slice(0, 2)),
        nullable: true,
        default: choose("domain default", [undefined, { kind: "literal", value: "1" } as const]),
        checks: choose("domain checks", [[], [{ id: "positive", sql: ["VALUE > 0"] }]]),
      },
    ],
    sequences: [
      {
        ...home("sequence"),
        max: choose("sequence max", [undefined, "900"]),
        cache: choose("cache", [undefined, "5"]),
      },
    ],
    tables,
    relations: tables.flatMap(({ id }) => {
      const target = tables.find((other) => other.id === choose(`${id} target`, ["t0", "t1", "t2", "none"]));
      if (!target) return [];
      return {
        id: `${id} relation`,
        tableId: id,
        columnIds: [`${id} link`],
        target: { kind: "table", tableId: target.id, columnIds: [`${target.id} key`] },
        onDelete: choose(`${id} on delete`, ["noAction", "cascade"] as const),
        onUpdate: "noAction",
        deferral: choose(`${id} deferral`, [undefined, "deferred"] as const),
      };
    }),
    sources: randomSources(choose, tables),
  };
}
