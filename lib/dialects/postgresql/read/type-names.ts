import type { Node, TypeName } from "libpg-query";
import type { ColumnType } from "@/lib/schema/model";
import { is } from "../lexer";
import { DEFAULT_NAMESPACE, quoteName } from "../quoting";
import { isCatalogType, SERIAL_TYPES, typeNamed } from "../types";
import type { Typed } from "../write/columns";
import type { Entry } from "./entries";
import { flag, nameFrom, nodeAs, spoken, stringsOf, valueOf, type Name } from "./nodes";
import { refuse } from "./refusal";
import type { Session } from "./session";
import type { Statement } from "./statement";

/** The bit that stands for each field in an interval's first modifier. */
const INTERVAL_BITS = Object.entries({ year: 2, month: 1, day: 3, hour: 10, minute: 11, second: 12 });
const ALL_INTERVAL_FIELDS = 0x7fff;

export function findType(session: Session, name: Name): Entry | undefined {
  return name.namespace === undefined && isCatalogType(name.name) ? undefined : session.find("type", name);
}

/** Row types, composites and ranges pass as domains until the design is finished. */
export function typeOfEntry({ kind, item }: Entry): ColumnType {
  return kind === "enum" ? { kind, enumId: item.id } : { kind: "domain", domainId: item.id };
}

function builtInType({ namespace, name, location }: Name, typmods: Node[]): ColumnType {
  let modifiers = typmods.map((node) => valueOf(node) ?? "");
  let spelled = name === "char" ? '"char"' : name;
  if (name === "interval" && modifiers.length) {
    const mask = Number(modifiers[0]);
    const fields = INTERVAL_BITS.filter(([, bit]) => mask & (1 << bit)).map(([field]) => field);
    if (mask !== ALL_INTERVAL_FIELDS) spelled = `interval ${[...new Set([fields[0], fields.at(-1)])].join(" to ")}`;
    modifiers = modifiers.slice(1);
  }
  const type = typeNamed({ namespace, name: spelled, modifiers });
  return type ?? refuse(`The type ${name} does not take (${modifiers.join(", ")}).`, location);
}

/** The integer type behind `serial` and its kin. */
export function serialKind({ names }: TypeName = {}): "smallint" | "integer" | "bigint" | undefined {
  const { namespace = "pg_catalog", name } = nameFrom(stringsOf(names));
  return namespace === "pg_catalog" ? SERIAL_TYPES.get(name) : undefined;
}

/** Drops a needless `public.` from the name of something that the script does not define. */
export function unqualify(statement: Statement, { namespace, name, location }: Name): void {
  const first = statement.at(location);
  if (namespace === DEFAULT_NAMESPACE && is(statement.tokens[first + 1], ".")) {
    statement.replace(first, first + 2, quoteName(name));
  }
}

/** `table.column%TYPE` */
function columnType(statement: Statement, parts: string[], location: number | undefined): Typed {
  const table = statement.session.find("relation", nameFrom(parts.slice(0, -1)));
  const column =
    table?.kind === "table" ? statement.session.column(table.item, parts.at(-1) ?? "", location) : undefined;
  if (!column) return { type: { kind: "other", native: `${parts.map(quoteName).join(".")}%TYPE` } };
  const first = statement.at(location);
  const { item, owner } = column;
  const last = first + 2 * (parts.length - 1);
  statement.replace(first, last, { kind: "table", id: owner.id }, ".", { kind: "column", id: item.id });
  return { type: item.type, array: item.array };
}

/** Resolves a type, and refers to it if it is the script's own. */
export function readType(statement: Statement, typeName: TypeName = {}): Typed {
  const { names, typmods = [], arrayBounds, location, pct_type } = typeName;
  if (pct_type) return columnType(statement, stringsOf(names), location);
  const name = nameFrom(stringsOf(names), location);
  const entry = findType(statement.session, name);
  if (entry) {
    statement.refer(statement.at(location), { kind: entry.kind === "table" ? "table" : "type", id: entry.item.id });
  } else unqualify(statement, name);
  return { type: entry ? typeOfEntry(entry) : builtInType(name, typmods), array: flag(arrayBounds) };
}

/** The type without its length or precision, as a routine's signature and a string constant have it. */
export function withoutModifiers({ type, array }: Typed): Typed {
  if (type.kind === "enum" || type.kind === "domain") return { type, array };
  const native = type.native?.replace(/\(.*\)$/, "") ?? (type.kind === "char" ? "bpchar" : undefined);
  return { type: native === undefined ? ({ kind: type.kind } as ColumnType) : { kind: type.kind, native }, array };
}

export function isSameType(a: Typed, b: Typed): boolean {
  return a.array === b.array && JSON.stringify(a.type) === JSON.stringify(b.type);
}

/** The form that `collateClause` writes back. */
export function readCollation({ session }: Statement, nodes: Node[] | undefined): string | undefined {
  const name = nameFrom(stringsOf(nodes));
  if (!nodes || name.name === "default") return undefined;
  const own = session.find("other", name);
  const namespace = own?.kind === "source" ? session.catalog.get(own.item.namespaceId)?.item.name : name.namespace;
  const isBare = namespace === undefined || namespace === "pg_catalog" || namespace === DEFAULT_NAMESPACE;
  return isBare ? name.name : spoken({ namespace: quoteName(namespace), name: quoteName(name.name) });
}

/** Looks through casts. */
export function uncast(node: Node | undefined): Node | undefined {
  const cast = nodeAs("TypeCast", node);
  return cast ? uncast(cast.arg) : node;
}
