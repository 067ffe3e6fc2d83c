import { displayName, findById, groupBy, lookupOf } from "../lookup";
import type { Column, Design, Enum, Id, Table } from "../model";
import type { NamedObject, Rename } from "./renames";

/** A question for the user. If the answer is yes, it is a `Rename` as it stands. */
export interface LikelyRename extends Rename {
  kind: NamedObject["kind"];
  reason: string;
}

type Clue<Item> = [reason: string, keyOf: (item: Item, place: number) => string | undefined];

function missingFrom<Item extends { id: Id }>(items: readonly Item[], others: readonly Item[]): [Item, number][] {
  return items.flatMap((item, place): [Item, number][] => (findById(others, item.id) ? [] : [[item, place]]));
}

/** A clue counts only where it points at one object that went and one that came. */
function* suspects<Item extends { id: Id }>(
  earlier: readonly Item[],
  later: readonly Item[],
  clues: readonly Clue<Item>[],
): Generator<[gone: Item, come: Item, reason: string]> {
  const sides = [missingFrom(earlier, later), missingFrom(later, earlier)];
  const settled = new Set<Item>();
  for (const [reason, keyOf] of clues) {
    const [gone, come] = sides.map((side) =>
      groupBy(
        side.filter(([item]) => !settled.has(item)),
        ([item, place]) => keyOf(item, place),
      ),
    );
    for (const [key, [from, ...rivals]] of gone ?? []) {
      const [to, ...others] = come?.get(key) ?? [];
      if (key === undefined || !from || !to || rivals.length + others.length > 0) continue;
      settled.add(from[0]).add(to[0]);
      yield [from[0], to[0], reason];
    }
  }
}

const namesOf = (items: readonly { name: string }[]): string => JSON.stringify(items.map(({ name }) => name).sort());
const letters = ({ name }: { name: string }): string => name.toLowerCase().replace(/[\s_-]/g, "");
const typeOf = ({ type, array }: Column): string => JSON.stringify([type, array]);

const SAME_NAME = "The name differs only in its spelling or its schema.";
const SAME_IN_CODE = "Its name in application code is the same.";

const TABLE_CLUES: Clue<Table>[] = [
  [SAME_IN_CODE, (table) => table.modelName ?? table.name],
  [SAME_NAME, letters],
  ["It has the same columns.", (table) => namesOf(table.columns)],
  ["Its columns have the same types.", ({ columns }) => (columns.length > 2 ? columns.map(typeOf).join() : undefined)],
  [
    "It begins with the same columns.",
    ({ columns }) => (columns.length > 2 ? namesOf(columns.slice(0, 3)) : undefined),
  ],
];
const COLUMN_CLUES: Clue<Column>[] = [
  [SAME_IN_CODE, (column) => column.fieldName ?? column.name],
  [SAME_NAME, letters],
  ["It has the same type and position.", (column, place) => typeOf(column) + place],
  ["It has the same type.", typeOf],
];
const ENUM_CLUES: Clue<Enum>[] = [
  [SAME_NAME, letters],
  ["It has the same values.", (item) => namesOf(item.values)],
];
const VALUE_CLUES: Clue<Enum["values"][number]>[] = [
  [SAME_NAME, letters],
  ["It has the same position.", (_value, place) => String(place)],
];

/** What looks like a rename among the objects that a matched design drops and adds. To be asked, never applied. */
export function likelyRenames(earlier: Design, matched: Design): LikelyRename[] {
  const [before, after] = [lookupOf(earlier), lookupOf(matched)];
  const found: LikelyRename[] = [];
  const owners = [
    ...suspects(earlier.tables, matched.tables, TABLE_CLUES),
    ...suspects(earlier.enums, matched.enums, ENUM_CLUES),
  ];
  for (const [gone, come, reason] of owners) {
    const kind = "columns" in gone ? "table" : "enum";
    found.push({ kind, from: displayName(before, gone), to: displayName(after, come), reason });
  }
  for (const table of earlier.tables) {
    const columns = after.table(table.id)?.columns ?? [];
    for (const [gone, come, reason] of suspects(table.columns, columns, COLUMN_CLUES)) {
      const from = `${displayName(before, table)}.${gone.name}`;
      if (!gone.inheritedFrom) found.push({ kind: "column", from, to: come.name, reason });
    }
  }
  for (const item of earlier.enums) {
    for (const [gone, come, reason] of suspects(item.values, after.enum(item.id)?.values ?? [], VALUE_CLUES)) {
      found.push({ kind: "enum value", from: `${displayName(before, item)}.${gone.name}`, to: come.name, reason });
    }
  }
  return found;
}
