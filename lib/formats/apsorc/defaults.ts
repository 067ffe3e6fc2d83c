import type { ColumnDefault, ColumnType } from "@/lib/schema/model";
import type { Field } from "./file-shape";

export type DefaultValue = Field["default"];

const TIME_KINDS = ["timestamp", "timestamptz", "date", "time"];
const NUMBER_KINDS = ["smallint", "integer", "bigint", "real", "double", "decimal"];

function readLiteral(value: unknown): { kind: "literal"; value: string } {
  return { kind: "literal", value: typeof value === "string" ? value : JSON.stringify(value) };
}

/** The default of any column but an enum's. */
export function readDefault(value: DefaultValue, type: ColumnType, array: boolean): ColumnDefault | undefined {
  if (value === undefined && type.kind === "boolean" && !array) return readLiteral(false);
  if (value === undefined || value === null) return undefined;
  if (array && Array.isArray(value)) return { kind: "list", items: value.map(readLiteral) };
  const text = typeof value === "string" ? value : "";
  if (TIME_KINDS.includes(type.kind) && /^(now(\(\))?|current_timestamp)$/i.test(text)) return { kind: "now" };
  if (type.kind === "uuid" && /^(gen_random_uuid|uuid_generate_v4|uuid)\(\)$/i.test(text)) return { kind: "uuid" };
  return readLiteral(value);
}

/** A number stays text where JSON would round it. */
export function spellLiteral(value: string, type: ColumnType): DefaultValue {
  if (type.kind === "boolean") return /^(t|true|1|y|yes|on)$/i.test(value);
  const exact = /^-?\d+(\.\d+)?$/.test(value) && value.replace(/\D/g, "").length <= 15;
  return NUMBER_KINDS.includes(type.kind) && exact ? Number(value) : value;
}
