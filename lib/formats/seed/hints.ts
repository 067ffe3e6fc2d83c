import { isNumberType } from "@/lib/dialects/postgresql/write/columns";
import { between, pick, type Chance } from "./chance";
import { dateOf, DAY_MS, itemsOf, momentText, type Value } from "./operations";
import { sampleOf, type Pattern } from "./pattern";
import { fitted, isMoment, isText, listText, nthItem, type Field } from "./values";

interface Hints {
  values: Value[];
  patterns: Pattern[];
}

/** On a bound, a little to either side of it, or between it and another. */
function near(chance: Chance, bounds: number[], steps: number[]): number[] {
  const [first, second = 0] = [pick(chance, bounds), pick(chance, bounds)];
  if (first === undefined) return [];
  const step = (pick(chance, steps) ?? 1) * between(chance, 1, 20);
  const inner = first + (second - first) * (0.25 + chance() / 2);
  return [first, first + step, first - step, inner, inner];
}

function numbersFor({ values }: Hints, chance: Chance, number: number): string[] {
  const bounds = values
    .flatMap((value) => (typeof value === "number" || typeof value === "string" ? Number(value) : []))
    .filter(Number.isFinite);
  return [...near(chance, bounds, [0.01, 1, 1, number]), (pick(chance, bounds) ?? 1) * number].map(String);
}

function momentsFor({ type }: Field, { values }: Hints, chance: Chance): string[] {
  const bounds = values.flatMap((value) => {
    const isYear = typeof value === "number" && value > 1900 && value < 2200;
    return (isYear ? Date.UTC(value, 6) : value && dateOf(value)?.getTime()) || [];
  });
  // The engine may have read a bound in another time zone, so a moment keeps clear of it.
  const times = near(chance, bounds, [DAY_MS, DAY_MS, 200 * DAY_MS]).filter(
    (time) => type.kind !== "timestamptz" || !bounds.includes(time),
  );
  return times.map((time) => momentText(new Date(time)));
}

function textsFor({ values, patterns }: Hints, chance: Chance, current: string, number: number): string[] {
  const pattern = pick(chance, patterns);
  const word = pick(chance, values.filter((value) => typeof value === "string").flatMap(itemsOf));
  const size = pick(
    chance,
    values.filter((value) => typeof value === "number").filter((value) => value > 0 && value < 1000),
  );
  const length = size && size + between(chance, -1, 1);
  const counted = number.toString(36);
  return [
    ...(pattern ? [sampleOf(pattern, chance), sampleOf(pattern, chance)] : []),
    ...(typeof word === "string" ? [word, word, word, word + current] : []),
    ...(length
      ? [(current.replaceAll(" ", "").slice(0, Math.max(length - counted.length, 0)) + counted).padEnd(length, "x")]
      : []),
    pick(chance, [current.toLowerCase(), current.toUpperCase(), `{"n": ${number}}`]) ?? current,
  ];
}

function itemsFor(field: Field, hints: Hints, chance: Chance, current: string, number: number): string[] {
  const { type } = field;
  if (isNumberType(type)) return numbersFor(hints, chance, number);
  if (isMoment(type)) return momentsFor(field, hints, chance);
  if (isText(type)) return textsFor(hints, chance, current, number);
  if (type.kind === "json") return ["{}", "[]", `[${number}]`];
  if (type.kind === "time" || type.kind === "interval") return [momentText(new Date(chance() * DAY_MS)).slice(11)];
  return hints.values.filter((value) => typeof value === "string");
}

/** A value that what the column is compared with hints at, if the column can hold it. */
export function hintedValue(
  field: Field,
  hints: Hints,
  chance: Chance,
  current: string,
  number: number,
): string | undefined {
  const items = itemsFor(field, hints, chance, field.array ? "" : current, number).flatMap(
    (text) => fitted(field, text) ?? [],
  );
  if (!field.array) return pick(chance, items);
  const size = pick(
    chance,
    hints.values.filter((value) => typeof value === "number").filter((value) => value <= 100),
  );
  const counted = Array.from({ length: size ?? 0 }, (_, at) => nthItem(field, number + at) ?? []).flat();
  return listText(size !== undefined && chance() < 0.5 ? counted : items.slice(0, 1));
}
