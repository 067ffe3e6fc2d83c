import type { Conversion } from "../../migration";

/** What a type holds. One type holds all of another's values if they share a family and none of its limits is lower. */
export interface Capacity {
  family: string;
  limits: number[];
}

export function wholeNumbers(bits: number, isSigned: boolean): Capacity {
  return { family: "exact", limits: [Number(isSigned), (bits - Number(isSigned)) * Math.log10(2), 0] };
}

export function decimals(precision: number, scale: number, isSigned: boolean): Capacity {
  return { family: "exact", limits: [Number(isSigned), precision - scale, scale] };
}

/** `decimal(10,2) unsigned` gives `decimal` and `[10, 2]`. */
export function typeParts(type: string): { name: string; sizes: number[] } {
  const [, name = "", sizes] = /^(\w*)(?:\(([\d,]+|max)\))?/.exec(type.toLowerCase()) ?? [];
  return { name, sizes: sizes?.split(",").map((size) => (size === "max" ? Infinity : Number(size))) ?? [] };
}

export function effectOf(from: Capacity, to: Capacity): Conversion["effect"] {
  if (from.family !== to.family) return "cast";
  return from.limits.every((limit, at) => limit <= (to.limits[at] ?? 0)) ? "widen" : "narrow";
}
