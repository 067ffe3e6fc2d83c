// Holistics' parser takes a second for 400 KB, and 500 bytes of memory for each character. Large files are generated
// and plain, so this reads the core of the language many times as fast, and leaves all else to that parser: rarer
// elements, and every fault, which it explains better.
import {
  type Database,
  type Enum,
  getMultiplicities,
  type Ref,
  type RefEndpoint,
  type Table,
  type TableGroup,
} from "@dbml/parse";
import { placeOf, Scanner, Unusual } from "./scanner";
import { readTable, RELATION } from "./table";

/** What the reader needs of a parsed file. */
export type DbmlElements = Pick<Database, "tables" | "refs" | "enums" | "tableGroups" | "notes" | "project"> &
  Partial<Pick<Database, "tablePartials" | "records" | "diagramViews" | "deps" | "nodes">>;

type Endpoint = Omit<RefEndpoint, "relation">;

const ACTION = /(cascade|restrict|set null|set default|no action)\b/iy;

function refBetween(first: Endpoint, relation: string, second: Endpoint, token: Ref["token"]): Ref {
  const [left = "*", right = "1"] = getMultiplicities(relation) ?? [];
  return {
    name: null,
    schemaName: null,
    endpoints: [
      { ...first, relation: left },
      { ...second, relation: right },
    ],
    token,
  };
}

function readEndpoint(scanner: Scanner): Endpoint {
  const start = scanner.at;
  const path = [scanner.name()];
  while (!scanner.sees(/\.\(/y) && scanner.touches && scanner.accept(".")) path.push(scanner.name());
  const fieldNames = scanner.accept(".(") ? scanner.list(")", () => scanner.name()) : path.splice(-1);
  const { name: tableName, schemaName } = placeOf(scanner, path);
  return { schemaName, tableName, fieldNames, token: scanner.since(start) };
}

function readRef(scanner: Scanner, start: number): Ref {
  const name = scanner.sees(/[:{]/y) ? null : scanner.name();
  const isBlock = scanner.require(/[:{]/y) === "{";
  const ref = refBetween(readEndpoint(scanner), scanner.require(RELATION), readEndpoint(scanner), scanner.since(start));
  scanner.settings((key) => {
    if (key === "delete:") ref.onDelete = scanner.require(ACTION);
    else if (key === "update:") ref.onUpdate = scanner.require(ACTION);
    else if (key === "note:") ref.note = scanner.note();
    else if (key === "inactive") ref.inactive = true;
    else scanner.giveUp();
  });
  if (isBlock) scanner.expect("}");
  return { ...ref, name };
}

function inlineRefsOf({ name: tableName, schemaName, fields }: Table): Ref[] {
  return fields.flatMap(({ name, inline_refs }) =>
    inline_refs.map(({ relation, ...target }) => {
      const ref = refBetween(
        { schemaName, tableName, fieldNames: [name], token: target.token },
        relation,
        target,
        target.token,
      );
      return { ...ref, endpoints: [ref.endpoints[1], ref.endpoints[0]] };
    }),
  );
}

function readEnum(scanner: Scanner, start: number): Enum {
  const item: Enum = { ...placeOf(scanner, scanner.path()), values: [], token: scanner.since(start) };
  scanner.block(() => {
    const value: Enum["values"][number] = { name: scanner.name(), token: item.token };
    scanner.settings((key) => (key === "note:" ? (value.note = scanner.note()) : scanner.giveUp()));
    item.values.push(value);
  });
  scanner.requireDistinct(
    item.values.map(({ name }) => name),
    start,
  );
  return item.values.length > 0 ? item : scanner.giveUp(start);
}

function readGroup(scanner: Scanner, start: number): TableGroup {
  const group: TableGroup = { name: scanner.name(), schemaName: null, tables: [], token: scanner.since(start) };
  scanner.settings((key) => {
    if (key === "color:") group.color = scanner.color();
    else if (key === "note:") group.note = scanner.note();
    else scanner.giveUp();
  });
  scanner.block(() => {
    const note = scanner.ownNote();
    if (note) group.note = group.note ? scanner.giveUp() : note;
    else group.tables.push(placeOf(scanner, scanner.path()));
  });
  return group;
}

function readNote(scanner: Scanner, start: number): Database["notes"][number] {
  const note: Database["notes"][number] = { name: scanner.name(), content: "", token: scanner.since(start) };
  scanner.settings((key) => (key === "color:" ? (note.color = scanner.color()) : scanner.giveUp()));
  scanner.expect("{");
  note.content = scanner.note().value;
  scanner.expect("}");
  return note;
}

function readProject(scanner: Scanner): Database["project"] {
  const project: Record<string, unknown> = {};
  if (!scanner.sees(/\{/y)) scanner.name();
  scanner.block(() => {
    const note = scanner.ownNote();
    const key = note ? "note" : scanner.require(/database_type:/y).slice(0, -1);
    project[key] = key in project ? scanner.giveUp() : (note ?? scanner.text());
  });
  return project as Database["project"];
}

const keyOf = (schemaName: string | null, name: string): string => `${schemaName ?? "public"}\0${name}`;

/** Gives each table's alias way to its name, and gives up on whatever the full parser might call a fault. */
function resolve(scanner: Scanner, { tables, refs, enums, tableGroups, notes }: DbmlElements): void {
  const byKey = new Map<string, Table>();
  for (const table of tables) {
    for (const key of [keyOf(table.schemaName, table.name), ...(table.alias ? [keyOf(null, table.alias)] : [])])
      byKey.set(key, byKey.has(key) ? scanner.giveUp(table.token.start.offset) : table);
  }
  const seen = new Set<string>();
  const once = (key: string, { start }: Ref["token"]): unknown =>
    seen.has(key) ? scanner.giveUp(start.offset) : seen.add(key);
  const tableAt = (schemaName: string | null, name: string, { start }: Ref["token"]): Table =>
    byKey.get(keyOf(schemaName, name)) ?? scanner.giveUp(start.offset);
  for (const { endpoints, token } of refs) {
    const [first = "", second = ""] = endpoints.map((end) => {
      const { name, schemaName, alias, fields } = tableAt(end.schemaName, end.tableName, token);
      if (alias === end.tableName) Object.assign(end, { tableName: name, schemaName });
      const isSound = end.fieldNames.every((field) => fields.some((other) => other.name === field));
      if (!isSound || end.fieldNames.length !== endpoints[0].fieldNames.length) scanner.giveUp(token.start.offset);
      return [keyOf(schemaName, name), ...end.fieldNames.toSorted()].join("\0");
    });
    if (first === second) scanner.giveUp(token.start.offset);
    once(`ref ${[first, second].sort().join("\n")}`, token);
  }
  for (const { schemaName, name, token } of enums) once(`enum ${keyOf(schemaName, name)}`, token);
  for (const { name, token } of notes) once(`note ${name}`, token);
  for (const { name, tables: members, token } of tableGroups) {
    once(`group ${name}`, token);
    for (const member of members) {
      const table = tableAt(member.schemaName, member.name, token);
      Object.assign(member, { name: table.name, schemaName: table.schemaName });
      once(`member ${keyOf(table.schemaName, table.name)}`, token);
    }
  }
}

function readElements(scanner: Scanner): DbmlElements {
  const found: DbmlElements = { tables: [], refs: [], enums: [], tableGroups: [], notes: [] };
  while (!scanner.done) {
    const start = scanner.at;
    const keyword = scanner.require(/(table|ref|enum|tablegroup|note|project)(?=[\s:{])/iy).toLowerCase();
    if (keyword === "table") {
      const table = readTable(scanner, start);
      found.tables.push(table);
      found.refs.push(...inlineRefsOf(table));
    } else if (keyword === "ref") found.refs.push(readRef(scanner, start));
    else if (keyword === "enum") found.enums.push(readEnum(scanner, start));
    else if (keyword === "tablegroup") found.tableGroups.push(readGroup(scanner, start));
    else if (keyword === "note") found.notes.push(readNote(scanner, start));
    else found.project = found.project ? scanner.giveUp(start) : readProject(scanner);
    if (!scanner.done && !scanner.startsLine) scanner.giveUp();
  }
  resolve(scanner, found);
  return found;
}

/** The elements, or the offset of the first thing that is left to the full parser. */
export function parseQuickly(source: string): DbmlElements | number {
  try {
    return readElements(new Scanner(source));
  } catch (error) {
    if (error instanceof Unusual) return error.offset;
    throw error;
  }
}
