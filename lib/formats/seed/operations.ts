// What SQL's operators and functions do to values. Whatever is not known gives `undefined`, and never a guess.

/** A length of time. A month and a year have their average lengths. */
export class Span {
  constructor(readonly ms: number) {}
}

export type Value = string | number | boolean | Date | Span | null | undefined | Value[];
export type Known = NonNullable<Value>;

export const DAY_MS = 86_400_000;
const UNIT_MS = Object.entries({
  sec: 1000,
  min: 60_000,
  hour: 3_600_000,
  day: DAY_MS,
  week: 7 * DAY_MS,
  mon: 30.44 * DAY_MS,
  year: 365.25 * DAY_MS,
});

export function dateOf(value: Known): Date | undefined {
  if (typeof value !== "string") return value instanceof Date ? value : undefined;
  const [, year, month, day, clock = "00:00", hours = "+00", minutes = "00"] =
    /^(\d{4})-?(\d\d)-?(\d\d)(?:[ T](\d\d:\d\d(?::[\d.]+)?) ?(?:Z|([+-]\d\d):?(\d\d)?)?)?$/.exec(value) ?? [];
  const date = new Date(`${year}-${month}-${day}T${clock}${hours}:${minutes}`);
  return year && !Number.isNaN(date.getTime()) ? date : undefined;
}

/** `2024-05-01 12:00:00`, in UTC. */
export function momentText(date: Date): string {
  return date.toISOString().slice(0, 19).replace("T", " ");
}

/** A bare number counts days, as it does beside a date. */
export function spanOf(value: Known): Span | undefined {
  if (typeof value === "number") return new Span(value * DAY_MS);
  if (typeof value !== "string") return value instanceof Span ? value : undefined;
  let ms = 0;
  const rest = value
    .toLowerCase()
    .replace(/(\d{1,9}):(\d\d)(?::(\d\d))?|(-?[\d.]{1,12}) ?([a-z]+)/g, (...found: (string | undefined)[]) => {
      const [, hours, minutes, seconds = 0, amount, unit = ""] = found;
      if (hours) ms += ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
      else ms += Number(amount) * (UNIT_MS.find(([name]) => unit.startsWith(name))?.[1] ?? NaN);
      return "";
    });
  return Number.isNaN(ms) || !/^0?$/.test(rest.trim()) ? undefined : new Span(ms);
}

/** The items of `{a,"b c"}`. */
export function itemsOf(value: Known): Value[] {
  if (typeof value !== "string" || !value.startsWith("{")) return [value].flat();
  const items = value.matchAll(/"((?:[^"\\]|\\.)*)"|[^{},"]+/g);
  return Array.from(items, ([bare, quoted]) => quoted?.replace(/\\(.)/g, "$1") ?? bare.trim());
}

function textOf(value: Known): string {
  if (value instanceof Date) return momentText(value);
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

function orderOf(left: Known, right: Known): number {
  if (left instanceof Date || right instanceof Date) return Number(dateOf(left)) - Number(dateOf(right));
  if (left instanceof Span || right instanceof Span) return Number(spanOf(left)?.ms) - Number(spanOf(right)?.ms);
  if (typeof left === "number" || typeof right === "number") return Number(left) - Number(right);
  const isList = Array.isArray(left) || Array.isArray(right);
  const [first = "", second = ""] = [left, right].map((value) => textOf(isList ? itemsOf(value) : value));
  return Number(first > second) - Number(first < second);
}

const comparing =
  (test: (order: number) => boolean) =>
  (left: Known, right: Known): Value => {
    const order = orderOf(left, right);
    return Number.isNaN(order) ? undefined : test(order);
  };

function added(left: Known, right: Known, sign: number): Value {
  if (!(left instanceof Date)) return Number(left) + sign * Number(right);
  const other = dateOf(right);
  if (other) return new Span(left.getTime() - other.getTime());
  const span = spanOf(right);
  return span && new Date(left.getTime() + sign * span.ms);
}

const holdsAll = (outer: Known, inner: Known): Value =>
  [outer, inner].some(Array.isArray) ? itemsOf(inner).every((item) => itemsOf(outer).includes(item)) : undefined;

export const OPERATORS = new Map<string, (left: Known, right: Known) => Value>([
  ["=", comparing((order) => order === 0)],
  ["<>", comparing((order) => order !== 0)],
  ["!=", comparing((order) => order !== 0)],
  ["<", comparing((order) => order < 0)],
  ["<=", comparing((order) => order <= 0)],
  [">", comparing((order) => order > 0)],
  [">=", comparing((order) => order >= 0)],
  ["@>", holdsAll],
  ["<@", (left, right) => holdsAll(right, left)],
  ["+", (left, right) => added(left, right, 1)],
  ["-", (left, right) => added(left, right, -1)],
  ["||", (left, right) => textOf(left) + textOf(right)],
  // Exact decimals are multiplied here as floats, so the last digits are noise.
  ["*", (left, right) => Number((Number(left) * Number(right)).toPrecision(14))],
  ["/", (left, right) => Number(left) / Number(right)],
  ["%", (left, right) => Number(left) % Number(right)],
]);

export function jsonKindOf(value: Known): string | undefined {
  try {
    const parsed: unknown = JSON.parse(textOf(value));
    return Array.isArray(parsed) ? "array" : parsed === null ? "null" : typeof parsed;
  } catch {
    return undefined;
  }
}

function datePart(part: Known, value: Known): Value {
  const date = dateOf(value);
  if (part === "year") return date?.getUTCFullYear();
  if (part === "month") return date && date.getUTCMonth() + 1;
  if (part === "day") return date?.getUTCDate();
  return part === "epoch" && date ? date.getTime() / 1000 : undefined;
}

const ofText =
  (apply: (text: string) => Value) =>
  (value: Known, ...rest: Known[]): Value =>
    rest.length > 0 ? undefined : apply(textOf(value));
/** `lower` and `upper` also give a range's ends. */
const ofWords = (apply: (text: string) => Value): ((value: Known) => Value) =>
  ofText((text) => (/^\[.*,.*\)$/.test(text) ? undefined : apply(text)));

/** These give null for a null argument. */
const STRICT: Record<string, (...values: Known[]) => Value> = {
  "length char_length character_length len octet_length datalength": ofText((text) =>
    text.startsWith("\\x") ? text.length / 2 - 1 : [...text].length,
  ),
  "trim btrim": ofText((text) => text.trim()),
  ltrim: ofText((text) => text.trimStart()),
  rtrim: ofText((text) => text.trimEnd()),
  lower: ofWords((text) => text.toLowerCase()),
  upper: ofWords((text) => text.toUpperCase()),
  left: (text, size) => textOf(text).slice(0, Number(size)),
  right: (text, size) => textOf(text).slice(-Number(size)),
  "substr substring": (text, from, size = Infinity) =>
    textOf(text)
      .slice(Number(from) - 1)
      .slice(0, Number(size)),
  "strpos instr": (text, part) => textOf(text).indexOf(textOf(part)) + 1,
  "position charindex locate": (part, text) => textOf(text).indexOf(textOf(part)) + 1,
  starts_with: (text, start) => textOf(text).startsWith(textOf(start)),
  replace: (text, from, to) => textOf(text).split(textOf(from)).join(textOf(to)),
  concat: (...values) => values.map(textOf).join(""),
  abs: (value) => Math.abs(Number(value)),
  "floor trunc": (value) => Math.floor(Number(value)),
  "ceil ceiling": (value) => Math.ceil(Number(value)),
  round: (value, digits = 0) => Math.round(Number(value) * 10 ** Number(digits)) / 10 ** Number(digits),
  mod: (value, by) => Number(value) % Number(by),
  cardinality: (value) => itemsOf(value).length,
  array_length: (value) => itemsOf(value).length || null,
  "jsonb_typeof json_typeof": jsonKindOf,
  "json_valid isjson": (value) => jsonKindOf(value) !== undefined,
  isempty: () => false,
  isfinite: () => true,
  date: (value) => dateOf(textOf(value).slice(0, 10)),
  year: (value) => datePart("year", value),
  month: (value) => datePart("month", value),
  "extract date_part datepart": datePart,
  "to_timestamp from_unixtime": (value) => (typeof value === "number" ? new Date(value * 1000) : undefined),
  timezone: (_zone, value) => dateOf(value),
  unix_timestamp: (value) => datePart("epoch", value),
  to_days: (value) => Math.floor(Number(dateOf(value)) / DAY_MS) + 719_528,
  dateadd: (unit, amount, value) => added(dateOf(value) ?? NaN, `${textOf(amount)} ${textOf(unit)}`, 1),
};
const STRICT_BY_NAME = new Map(
  Object.entries(STRICT).flatMap(([names, apply]) => names.split(" ").map((name) => [name, apply] as const)),
);

/** Null in, null out, even of a function that is not known. */
export function strictly(values: Value[], apply: ((...values: Known[]) => Value) | undefined): Value {
  if (values.includes(null)) return null;
  const result = values.includes(undefined) ? undefined : apply?.(...(values as Known[]));
  const size = result instanceof Date ? result.getTime() : result;
  return typeof size === "number" && !Number.isFinite(size) ? undefined : result;
}

export function called(name: string, values: Value[]): Value {
  const nulls = values.filter((value) => value === null).length;
  if (/^(coalesce|ifnull|isnull)$/.test(name))
    return values.reduce((found, next) => (found === null ? next : found), null);
  if (name === "num_nulls") return nulls;
  if (name === "num_nonnulls") return values.length - nulls;
  if (name === "nullif") return strictly(values, OPERATORS.get("=")) === true ? null : values[0];
  const apply = STRICT_BY_NAME.get(name);
  return strictly(values, apply && values.length >= apply.length ? apply : undefined);
}
