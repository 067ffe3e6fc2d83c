import type { Id, Table } from "@/lib/schema/model";
import { between, chanceFrom, pick, type Chance } from "./chance";
import { hintedValue } from "./hints";
import { isOptional, pointAt, type Link, type Parents } from "./links";
import type { Row, Rule } from "./rules";
import { countedValue, nthValue, type Field } from "./values";

/** What rows look like, as far as the constraints leave a choice. */
export interface Style {
  seed: number;
  /** `draw` counts the values that were turned down. Null is taken where the column allows it, and nothing gives a plain value. */
  value: (field: Field, number: number, draw: number) => string | null | undefined;
  /** Which of `count` rows to point at, counting from 0, or null for none where the relation allows that. */
  parent: (link: Link, count: number, number: number, draw: number) => number | null;
}

/** All that the rows of one table, or of one of its partitions, are made from. */
export interface Filling {
  table: Table;
  fields: ReadonlyMap<Id, Field>;
  rules: Rule[];
  /** Those whose target has its rows, or is the table itself. */
  links: Link[];
  /** Columns that stay null until the table that they point at has rows. */
  waiting: Id[];
  parents: Parents;
  style: Style;
  /** Those that were found so far. */
  rows: Row[];
}

const ATTEMPTS = 600;
const BORROW_EVERY = 60;
/** After so many draws a plain value, which is as different from the others as can be, is tried too. */
const PATIENCE = 12;

function freshValue(
  style: Style,
  field: Field,
  number: number,
  draw: number,
  mayBeNull: boolean,
): string | null | undefined {
  const counted = draw === 0 ? countedValue(field, number) : undefined;
  const isPlain = draw > PATIENCE && draw % 2 === 1;
  const styled = counted ?? (isPlain ? undefined : style.value(field, number, draw));
  if (styled === null) return mayBeNull ? null : freshValue(style, field, number, draw + 1, mayBeNull);
  return styled ?? nthValue(field, number + (draw % 3 === 1 ? 0 : draw)) ?? (mayBeNull ? null : undefined);
}

/** Points each link at a row that agrees with the links before it. Gives those that find none, and must. */
function link(
  { table, links, parents, style }: Filling,
  row: Row,
  number: number,
  draws: ReadonlyMap<Link, number>,
): Link[] {
  const bound = new Set<Id>();
  return links.filter((item) => {
    const { columnIds, optionalIds, relation, target, isRequired, isSingle } = item;
    if (columnIds.some((id) => bound.has(id) && row.get(id) === null) && !relation.matchFull) return false;
    const earlier = parents.of(item, row, bound);
    const free = optionalIds.filter((id) => !bound.has(id));
    const mayBeEmpty = relation.matchFull ? free.length === columnIds.length : free.length > 0;
    const isOwnParent = target === table && !mayBeEmpty && (earlier.length === 0 || isSingle);
    const found = isOwnParent ? [new Map(row)] : earlier;
    const draw = draws.get(item) ?? 0;
    const wanted = style.parent(item, found.length, number, draw);
    const parent = wanted === null && mayBeEmpty ? undefined : found[wanted ?? (number - 1 + draw) % found.length];
    if (parent) pointAt(row, item, parent);
    else if (!mayBeEmpty) return isRequired || (free.length < optionalIds.length && !relation.unenforced);
    for (const id of parent ? columnIds : free) bound.add(id);
    for (const id of parent ? [] : free) row.set(id, null);
    return false;
  });
}

interface Attempt {
  /** Before any link is set. */
  values: Row;
  draws: ReadonlyMap<Link, number>;
  row: Row;
  unlinked: Link[];
  broken: Rule[];
  distances: number[];
  distance: number;
}

/** A rule is tried again only if one of its columns differs from the last attempt's. */
function attempt(filling: Filling, number: number, values: Row, draws: Attempt["draws"], last?: Attempt): Attempt {
  const row = new Map(values);
  for (const id of filling.waiting) row.set(id, null);
  const unlinked = link(filling, row, number, draws);
  const distances = filling.rules.map((rule, at) =>
    last && rule.columnIds.every((id) => row.get(id) === last.row.get(id))
      ? (last.distances[at] ?? 0)
      : rule.distance(row),
  );
  const broken = filling.rules.filter((_, at) => distances[at]);
  return {
    values,
    draws,
    row,
    unlinked,
    broken,
    distances,
    distance: distances.reduce((sum, it) => sum + it, unlinked.length),
  };
}

function otherValue(
  { rules, style }: Filling,
  field: Field,
  row: Row,
  number: number,
  draw: number,
  chance: Chance,
): string | null | undefined {
  const mayBeNull = isOptional(field.lookup, field.column);
  const { id } = field.column;
  const roll = chance();
  if (roll < 0.1 && mayBeNull && draw > 3) return null;
  const hints = pick(
    chance,
    rules.filter((rule) => rule.hints && rule.columnIds.includes(id)),
  )?.hints?.(row);
  const hinted = hints && roll > 0.3 ? hintedValue(field, hints, chance, row.get(id) ?? "", number) : undefined;
  return hinted ?? freshValue(style, field, number, draw, false);
}

/** Changes one column of something that is broken. */
function varied(filling: Filling, last: Attempt, number: number, draw: number, chance: Chance): Attempt {
  const columnIds = pick<Link | Rule>(chance, [...last.unlinked, ...last.broken])?.columnIds ?? [];
  const field = filling.fields.get(pick(chance, columnIds) ?? "");
  if (!field) return last;
  const { id } = field.column;
  const through = filling.links.filter((item) => item.columnIds.includes(id));
  if (through.length > 0) {
    const chosen = through.slice(between(chance, 0, through.length - 1));
    return attempt(
      filling,
      number,
      last.values,
      new Map([...last.draws, ...chosen.map((item) => [item, draw] as const)]),
      last,
    );
  }
  const value = otherValue(filling, field, last.row, number, draw, chance);
  return value === undefined ? last : attempt(filling, number, new Map(last.values).set(id, value), last.draws, last);
}

/** Takes the values with which an earlier row has passed the checks that this one keeps failing. */
function borrowed(filling: Filling, last: Attempt, number: number, chance: Chance): Attempt {
  const earlier = pick(chance, filling.rows);
  const ids = last.broken.flatMap(({ hints, columnIds }) => (hints && earlier ? columnIds : []));
  const values = new Map([...last.values, ...ids.map((id) => [id, earlier?.get(id) ?? null] as const)]);
  return attempt(filling, number, values, last.draws, last);
}

/** Varies a row, and keeps each change that does not make it worse, until nothing is broken. Otherwise it says what is. */
export function findRow(filling: Filling, number: number): Row | string {
  const { style, table } = filling;
  const values: Row = new Map();
  for (const [id, field] of filling.fields) {
    const value = freshValue(style, field, number, 0, isOptional(field.lookup, field.column));
    if (value === undefined) return `no value is known for the type of ${field.column.name}`;
    values.set(id, value);
  }
  const chance = chanceFrom(style.seed, table.name, number);
  let best = attempt(filling, number, values, new Map());
  const orphan = best.unlinked.find((item) => filling.parents.of(item, values, new Set()).length === 0);
  for (let draw = 1; best.distance > 0 && !orphan && draw <= ATTEMPTS; draw++) {
    const next =
      draw % BORROW_EVERY === 0 ? borrowed(filling, best, number, chance) : varied(filling, best, number, draw, chance);
    // Some rows are reached only by way of a worse one.
    if (next.distance <= best.distance || chance() < 0.1) best = next;
  }
  if (best.distance === 0) return best.row;
  const unlinked = orphan ?? best.unlinked[0];
  return unlinked
    ? `it needs a row in ${unlinked.targetName}`
    : `no row was found that keeps to ${best.broken[0]?.label}`;
}
