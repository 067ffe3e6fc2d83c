import type { Check, Column, Index, InlineRef, Table } from "@dbml/parse";
import { placeOf, type Scanner } from "./scanner";

export const RELATION = /<>|[<>-](?!\?)/y;

function readType(scanner: Scanner): Column["type"] {
  if (scanner.startsLine) scanner.giveUp();
  const { name, schemaName } = placeOf(scanner, scanner.path());
  const isSized = !scanner.startsLine && scanner.accept("(");
  const args = isSized ? scanner.list(")", () => scanner.require(/0|[1-9]\d{0,8}|[a-z]\w*/iy)).join(",") : null;
  const brackets = (scanner.touches && scanner.match(/(\[\])+/y)) || "";
  return { schemaName, type_name: name + (args ? `(${args})` : "") + brackets, args: brackets ? null : args };
}

function readDefault(scanner: Scanner): Column["dbdefault"] {
  const number = scanner.match(/-?\d+(\.\d+)?/y);
  if (number) return { type: "number", value: Number(number) };
  const word = scanner.match(/(true|false|null)\b/iy);
  if (word) return { type: "boolean", value: word.toLowerCase() };
  return scanner.sees(/`/y)
    ? { type: "expression", value: scanner.expression() }
    : { type: "string", value: scanner.text() };
}

function readInlineRef(scanner: Scanner): InlineRef {
  const start = scanner.at;
  const relation = scanner.require(RELATION) as InlineRef["relation"];
  const path = scanner.path();
  const fieldNames = path.splice(-1);
  const { name: tableName, schemaName } = placeOf(scanner, path);
  return { schemaName, tableName, fieldNames, relation, token: scanner.since(start) };
}

function readColumn(scanner: Scanner): Column {
  const start = scanner.at;
  const column = { name: scanner.name(), type: readType(scanner), inline_refs: [], checks: [] } as unknown as Column;
  scanner.settings((key) => {
    const at = scanner.at;
    if ((key === "pk" || key === "primary key") && !column.pk) column.pk = true;
    else if (key === "unique" || key === "increment") column[key] = true;
    else if ((key === "not null" || key === "null") && column.not_null === undefined) column.not_null = key !== "null";
    else if (key === "note:") column.note = scanner.note();
    else if (key === "default:") column.dbdefault = readDefault(scanner);
    else if (key === "ref:") column.inline_refs.push(readInlineRef(scanner));
    else if (key === "check:") column.checks.push({ expression: scanner.expression(), token: scanner.since(at) });
    else scanner.giveUp();
  });
  column.token = scanner.since(start);
  return column;
}

function readIndex(scanner: Scanner): Index {
  const start = scanner.at;
  const readPart = (): Index["columns"][number] => {
    const type = scanner.sees(/`/y) ? "expression" : "column";
    return { type, value: type === "column" ? scanner.name() : scanner.expression(), token: scanner.since(start) };
  };
  const index = { columns: scanner.accept("(") ? scanner.list(")", readPart) : [readPart()] } as Index;
  scanner.settings((key) => {
    if (key === "pk" || key === "unique") index[key] = true;
    else if (key === "name:") index.name = scanner.text();
    else if (key === "note:") index.note = { value: scanner.text(), token: scanner.since(start) };
    else if (key === "type:") index.type = scanner.require(/[a-z]\w*/iy);
    else scanner.giveUp();
  });
  index.token = scanner.since(start);
  return index;
}

function readCheck(scanner: Scanner): Check {
  const start = scanner.at;
  const check: Check = { expression: scanner.expression(), token: scanner.since(start) };
  scanner.settings((key) => (key === "name:" ? (check.name = scanner.text()) : scanner.giveUp()));
  return check;
}

/** After `Table`. */
export function readTable(scanner: Scanner, start: number): Table {
  const place = placeOf(scanner, scanner.path());
  const alias = scanner.match(/as\b/y) ? scanner.name() : null;
  const table: Table = {
    ...place,
    alias,
    fields: [],
    indexes: [],
    checks: [],
    partials: [],
    token: scanner.since(start),
  };
  scanner.settings((key) => {
    if (key === "headercolor:") table.headerColor = scanner.color();
    else if (key === "note:") table.note = scanner.note();
    else scanner.giveUp();
  });
  scanner.block(() => {
    const note = scanner.ownNote();
    if (note) table.note = table.note ? scanner.giveUp() : note;
    else if (scanner.match(/indexes(?=[ \t]*\{)/iy)) scanner.block(() => table.indexes.push(readIndex(scanner)));
    else if (scanner.match(/checks(?=[ \t]*\{)/iy)) scanner.block(() => table.checks.push(readCheck(scanner)));
    else table.fields.push(readColumn(scanner));
  });
  const names = table.fields.map(({ name }) => name);
  scanner.requireDistinct(names, start);
  const parts = table.indexes.flatMap(({ columns }) => columns);
  const isSound = names.length > 0 && parts.every(({ type, value }) => type !== "column" || names.includes(value));
  return isSound ? table : scanner.giveUp(start);
}
