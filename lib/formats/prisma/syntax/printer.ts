import type { Argument, Attribute, Block, FieldType, Item, Member, Value } from "./tree";

/** The order that `prisma format` gives attributes. The others follow. */
const FIELD_ORDER = ["id", "unique", "default", "updatedAt", "map", "relation", "ignore"];
const BLOCK_ORDER = ["id", "unique", "index", "fulltext", "map", "ignore"];

const ARITY_MARKS = { required: "", optional: "?", list: "[]" };
const encoder = new TextEncoder();

function printArguments(args: Argument[]): string {
  return args.map(({ key, value }) => (key === undefined ? "" : `${key}: `) + printValue(value)).join(", ");
}

export function printValue(value: Value): string {
  switch (value.kind) {
    case "string":
      return value.raw ?? JSON.stringify(value.text);
    case "call":
      return `${value.text}(${printArguments(value.args)})`;
    case "list":
      return `[${value.items.map(printValue).join(", ")}]`;
    case "object":
      return `{ ${printArguments(value.args)} }`;
    default:
      return value.text;
  }
}

function printAttribute({ name, args }: Attribute): string {
  return args ? `${name}(${printArguments(args)})` : name;
}

function sorted(attributes: Attribute[], order: string[]): Attribute[] {
  const rank = ({ name }: Attribute): number => (order.includes(name) ? order.indexOf(name) : order.length);
  return attributes.toSorted((a, b) => rank(a) - rank(b));
}

function printType({ name, unsupported, arity }: FieldType): string {
  return (unsupported === undefined ? name : `${name}(${JSON.stringify(unsupported)})`) + ARITY_MARKS[arity];
}

interface Row {
  cells: string[];
  beside?: string;
}

/** A row, a comment, or "" for a blank line. */
type Line = Row | string;

function rowOf({ name, type, value, attributes, beside }: Member): Row {
  const printed = sorted(attributes, FIELD_ORDER).map((attribute) => `@${printAttribute(attribute)}`);
  const cells = [name, type && printType(type), value && `= ${printValue(value)}`, printed.join(" ")];
  return { cells: cells.filter((cell): cell is string => !!cell), beside };
}

/** Prisma's formatter counts bytes, not characters. */
function widthOf(cell: string): number {
  return /^[ -~]*$/.test(cell) ? cell.length : encoder.encode(cell).length;
}

function align(lines: Line[]): string[] {
  const widths: number[] = [];
  for (const line of lines) {
    if (typeof line === "string") continue;
    line.cells.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, widthOf(cell))));
  }
  return lines.map((line) => {
    if (typeof line === "string") return line;
    const padded = line.cells.map((cell, at) =>
      at === line.cells.length - 1 ? cell : cell + " ".repeat((widths[at] ?? 0) - widthOf(cell)),
    );
    return (line.beside ? [...padded, line.beside] : padded).join(" ");
  });
}

/** The runs of lines between blank ones. */
function paragraphsOf<T extends Line>(lines: T[]): T[][] {
  const paragraphs: T[][] = [[]];
  for (const line of lines) {
    if (line === "") paragraphs.push([]);
    else paragraphs.at(-1)?.push(line);
  }
  return paragraphs.filter((paragraph) => paragraph.length > 0);
}

function printBlock({ keyword, name, above = [], members, below = [], attributes }: Block): string {
  const body: Line[] = [...members.flatMap((member) => [...(member.above ?? []), rowOf(member)]), ...below];
  const footer = sorted(attributes, BLOCK_ORDER).flatMap((attribute) => [
    ...(attribute.above ?? []),
    { cells: [`@@${printAttribute(attribute)}`], beside: attribute.beside },
  ]);
  const paragraphs = paragraphsOf([...body, "", ...footer]).map((lines) =>
    align(lines)
      .map((line) => `  ${line}\n`)
      .join(""),
  );
  const gap = footer.length > 0 && !body.some(Boolean) ? "\n" : "";
  return `${above.map((line) => `${line}\n`).join("")}${keyword} ${name} {\n${gap}${paragraphs.join("\n")}}\n`;
}

function printRemark(lines: string[]): string {
  return paragraphsOf(lines)
    .map((paragraph) => `${paragraph.join("\n")}\n`)
    .join("\n");
}

export function printSchema(items: Item[]): string {
  return items.map((item) => (item.keyword === "remark" ? printRemark(item.lines) : printBlock(item))).join("\n");
}
