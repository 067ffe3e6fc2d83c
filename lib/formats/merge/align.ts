// Which object of one reading is which object of another. Names settle most of it; the rest is worked out here.
import { derivedId } from "@/lib/schema/ids";
import { plainIndexColumns } from "@/lib/schema/keys";
import { findById, groupBy, lookupOf, targetTableId } from "@/lib/schema/lookup";
import { matchById, matchByName, type Rename } from "@/lib/schema/match";
import { Pairing, type Likeness } from "@/lib/schema/match/pairing";
import { idsIn, replaceIds } from "@/lib/schema/match/replace-ids";
import type { Column, Design, Id, Index, Table } from "@/lib/schema/model";
import { succeed, type Outcome } from "@/lib/schema/outcome";
import { objectsOf } from "./objects";

/** Pairs objects that matching by name has left single. The designs share the ids of all that is paired so far. */
type Guess = (pairing: Pairing, earlier: Design, later: Design) => void;

interface Named {
  id: Id;
  name: string;
  modelName?: string;
  fieldName?: string;
}

const keyOf = (...parts: unknown[]): string => JSON.stringify(parts);
const letters = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
const codeName = ({ name, modelName, fieldName }: Named): string => modelName ?? fieldName ?? name;
const namesOf = (items: readonly Named[]): string => keyOf(items.map(({ name }) => name));
const typeOf = ({ type, array }: Column): string => keyOf(type, array);
const firstPart = ({ parts }: Index): string => keyOf(parts[0]);

/** Matching fails only over a rename, and these callers pass none. */
function matched(outcome: Outcome<Design>): Design {
  if (!outcome.ok) throw new Error(outcome.problems[0]?.message);
  return outcome.value;
}

function guessed(earlier: Design, later: Design, guess: Guess): Map<Id, Id> {
  const pairing = new Pairing(true);
  guess(pairing, earlier, later);
  return new Map([...pairing.earlierIds].filter(([from, to]) => from !== to));
}

/** A pair lets more be paired: a table its columns, a column its indexes. No object is tried twice, so this ends. */
function follow(earlier: Design, start: Design, guess: Guess): Design {
  const tried = new Set<Id>();
  for (let later = start; ;) {
    const found = new Map([...guessed(earlier, later, guess)].filter(([, id]) => !tried.has(id)));
    if (found.size === 0) return later;
    for (const id of found.values()) tried.add(id);
    later = matched(matchById(earlier, replaceIds(later, found)));
  }
}

/** For pairs that `matchById` does not know of and would part again. */
function finish(earlier: Design, later: Design, guess: Guess): Design {
  const found = guessed(earlier, later, guess);
  return found.size > 0 ? replaceIds(later, found) : later;
}

interface Places<Item> {
  /** The same for single objects that follow the same paired one. */
  gap: Likeness<Item>;
  /** The same for those that also have the same place in gaps of the same size. */
  slot: Likeness<Item>;
}

function placesIn<Item extends { id: Id }>(earlier: readonly Item[], later: readonly Item[]): Places<Item> {
  const gaps = new Map<Id, string>();
  const slots = new Map<Id, string>();
  for (const [items, others] of [
    [earlier, later],
    [later, earlier],
  ] as const) {
    let anchor = "";
    const runs = groupBy(items, ({ id }) => (findById(others, id) ? void (anchor = id) : anchor));
    for (const [gap, run] of runs) {
      if (gap === undefined) continue;
      run.forEach(({ id }, at) => {
        gaps.set(id, gap);
        slots.set(id, keyOf(gap, run.length, at));
      });
    }
  }
  return { gap: ({ id }) => gaps.get(id), slot: ({ id }) => slots.get(id) };
}

function both<Item>(first: Likeness<Item>, second: Likeness<Item>): Likeness<Item> {
  return (item) => keyOf(first(item), second(item));
}

function pairInPlace<Item extends { id: Id }>(
  pairing: Pairing,
  earlier: readonly Item[],
  later: readonly Item[],
  likenesses: (places: Places<Item>) => Likeness<Item>[] = ({ slot }) => [slot],
): void {
  pairing.pair(earlier, later, ...likenesses(placesIn(earlier, later)));
}

/** A format may respell names, name foreign-key columns its own way, and make an enum for each column. */
const respelled: Guess = (pairing, earlier, later) => {
  const spellings = [(item: Named) => letters(item.name), (item: Named) => letters(codeName(item))];
  const inNamespace = (table: Table): string => keyOf(table.namespaceId, table.name);
  pairing.pair<Table>(earlier.tables, later.tables, inNamespace, ...spellings);
  pairing.pair(earlier.enums, later.enums);
  const join = (earlierId: Id | undefined, laterId: Id | undefined): void => {
    if (earlierId && laterId && !pairing.laterIds.has(earlierId) && !pairing.earlierIds.has(laterId))
      pairing.join(earlierId, laterId);
  };
  for (const [before, after] of pairing.couples(earlier.tables, later.tables)) {
    pairing.pair<Column>(before.columns, after.columns, ...spellings);
    for (const [{ type: was }, { type: is }] of pairing.couples(before.columns, after.columns)) {
      if (was.kind === "enum" && is.kind === "enum") join(was.enumId, is.enumId);
    }
    pairing.pair(before.indexes, after.indexes, (index) => plainIndexColumns(index)?.concat(`${index.unique}`).join());
    pairInPlace(pairing, before.checks, after.checks);
  }
  for (const [before, after] of pairing.couples(earlier.enums, later.enums)) {
    pairing.pair<Named>(before.values, after.values, ...spellings);
  }
  pairing.pair(
    earlier.relations,
    later.relations,
    (relation) => keyOf(relation.tableId, relation.columnIds, targetTableId(relation)),
    (relation) => keyOf(relation.tableId, relation.columnIds.length, targetTableId(relation)),
  );
  for (const [before, after] of pairing.couples(earlier.relations, later.relations)) {
    before.columnIds.forEach((id, at) => join(id, after.columnIds[at]));
  }
};

const sameNotes: Guess = (pairing, { layout: earlier }, { layout: later }) =>
  pairing.pair(
    earlier.notes,
    later.notes,
    ({ text }) => text,
    ({ title }) => title,
  );

const uniquesAsIndexes: Guess = (pairing, earlier, later) => {
  const uniquesOf = ({ uniques, indexes }: Table): { id: Id; columnIds?: Id[] }[] => [
    ...uniques,
    ...indexes.filter(({ unique }) => unique).map((index) => ({ id: index.id, columnIds: plainIndexColumns(index) })),
  ];
  for (const table of later.tables) {
    const before = lookupOf(earlier).table(table.id);
    if (before) pairing.pair(uniquesOf(before), uniquesOf(table), ({ columnIds }) => columnIds?.join());
  }
};

/** A format without partial or expression indexes writes what it can of one, and may not call that unique. */
const roughIndexes: Guess = (pairing, earlier, later) => {
  const columnsOf = ({ parts }: Index): string =>
    parts.flatMap((it) => (it.kind === "column" ? [it.columnId] : [])).join();
  const placed = objectsOf(later);
  for (const table of later.tables) {
    const before = lookupOf(earlier).table(table.id);
    const singles = table.indexes.filter(({ id }) => !before?.uniques.some((key) => key.id === id));
    pairing.pair(
      before?.indexes.filter(({ id }) => !placed.has(id) || findById(singles, id)) ?? [],
      singles,
      columnsOf,
    );
  }
};

/** What stands where another object stood, and is like it, is that object under a new name. */
function retyped(oneWord: boolean): Guess {
  const stem = ({ name }: Named): string => letters(name).slice(0, 3);
  // One word cannot replace a whole object, whatever the text means while that word is half typed.
  const byPlace = <Item extends Named>(slot: Likeness<Item>): Likeness<Item> => (oneWord ? slot : both(slot, stem));
  return (pairing, earlier, later) => {
    pairInPlace(pairing, earlier.namespaces, later.namespaces);
    pairInPlace(pairing, earlier.tables, later.tables, ({ slot }) => [
      codeName,
      both(slot, ({ columns }) => namesOf(columns.slice(0, 2))),
      ({ columns }) => (columns.length > 1 ? namesOf(columns) : undefined),
      byPlace(slot),
    ]);
    pairInPlace(pairing, earlier.enums, later.enums, ({ slot }) => [
      codeName,
      (it) => namesOf(it.values),
      byPlace(slot),
    ]);
    pairInPlace(pairing, earlier.domains, later.domains);
    pairInPlace(pairing, earlier.sequences, later.sequences);
    pairInPlace(pairing, earlier.sources, later.sources, ({ slot }) => [both(slot, ({ kind }) => kind)]);
    pairInPlace(pairing, earlier.layout.groups, later.layout.groups);
    for (const [before, after] of pairing.couples(earlier.enums, later.enums)) {
      pairInPlace(pairing, before.values, after.values, ({ slot }) => [codeName, slot]);
    }
    for (const [before, after] of pairing.couples(earlier.tables, later.tables)) {
      pairInPlace(pairing, before.columns, after.columns, ({ gap, slot }) => [
        codeName,
        both(slot, typeOf),
        both(gap, stem),
        byPlace(slot),
      ]);
      pairInPlace(pairing, before.uniques, after.uniques, ({ slot }) => [both(slot, (key) => key.columnIds[0])]);
      pairInPlace(pairing, before.indexes, after.indexes, ({ slot }) => [oneWord ? slot : both(slot, firstPart)]);
      pairInPlace(pairing, before.checks, after.checks);
    }
  };
}

/** Readers derive ids from names, so without this a newcomer could arrive with the id of an object it has never met. */
export function withNewIds(design: Design, seed: string): Design {
  return replaceIds(design, new Map([...idsIn(design)].map((id) => [id, derivedId(seed, id)])));
}

/** Gives the reading of a design's own text that design's ids. */
export function alignWritten(design: Design, reading: Design): Design {
  const named = matched(matchByName(design, withNewIds(reading, "written")));
  const last = [uniquesAsIndexes, roughIndexes, sameNotes];
  return last.reduce((later, guess) => finish(design, later, guess), follow(design, named, respelled));
}

interface Typed {
  /** The reading of the text as it was written, and as it last was while valid. */
  base: Design;
  previous: Design;
  /** Whether the two texts differ in no more than a word. */
  oneWord: boolean;
}

/** Gives the reading of edited text the ids that its objects had before. What was cut and is pasted back is itself. */
export function alignTyped(reading: Design, { base, previous, oneWord }: Typed): Design {
  const followed = follow(previous, matched(matchByName(previous, reading)), retyped(oneWord));
  return finish(previous, previous === base ? followed : matched(matchById(base, followed)), sameNotes);
}

/** Gives a file's objects the ids of those that have their names, or had them before the renames. */
export function alignImported(base: Design, file: Design, renames: readonly Rename[]): Outcome<Design> {
  const outcome = matchByName(base, file, renames);
  return outcome.ok ? succeed(finish(base, finish(base, outcome.value, uniquesAsIndexes), sameNotes)) : outcome;
}
