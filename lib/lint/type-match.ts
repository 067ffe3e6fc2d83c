import type { StoreKind } from "@/lib/schema/kinds";
import type { Lookup } from "@/lib/schema/lookup";
import type { Column, ColumnType } from "@/lib/schema/model";
import { baseTypeOf, isMysql, nativeOf } from "./context";

export const INTEGER_KINDS: readonly ColumnType["kind"][] = ["smallint", "integer", "bigint"];
export const TEXT_KINDS: readonly ColumnType["kind"][] = ["text", "varchar", "char"];

function familyOf(type: ColumnType): string {
  if (INTEGER_KINDS.includes(type.kind)) return "integer";
  if (TEXT_KINDS.includes(type.kind)) return "text";
  if (type.kind === "real" || type.kind === "double") return "float";
  if (type.kind === "date" || type.kind === "timestamp" || type.kind === "timestamptz") return "moment";
  return type.kind === "enum" ? type.enumId : type.kind;
}

/** PostgreSQL casts a foreign key's value to its target's type where that loses nothing. */
const WIDENINGS = ["integer decimal", "integer float", "decimal float"];

/** MySQL wants integers of one size and sign, whatever their display width. */
function integerShape(type: ColumnType): string {
  const native = nativeOf(type) ?? "";
  return [type.kind, /tiny|medium/.exec(native)?.[0], /unsigned|zerofill/.test(native)].join();
}

/** Whether an engine accepts a foreign key from one column to the other. A type that we do not know may well match. */
export function canReference(lookup: Lookup, engine: StoreKind, from: Column, to: Column): boolean {
  const [own, target] = [baseTypeOf(lookup, from.type), baseTypeOf(lookup, to.type)];
  if (engine === "sqlite" || [own.kind, target.kind].some((kind) => kind === "other" || kind === "domain")) return true;
  if (from.array !== to.array) return false;
  const families = [familyOf(own), familyOf(target)];
  if (engine === "sqlserver") return own.kind === target.kind;
  if (!isMysql(engine)) return families[0] === families[1] || WIDENINGS.includes(families.join(" "));
  if (own.kind === "enum" && target.kind === "enum") return true;
  return families[0] === families[1] && (families[0] !== "integer" || integerShape(own) === integerShape(target));
}
