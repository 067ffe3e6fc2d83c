import { derivedId } from "@/lib/schema/ids";
import { groupBy } from "@/lib/schema/lookup";
import type { Design, Id } from "@/lib/schema/model";
import { byteLength, clipToBytes } from "../../name-length";
import { MAX_NAME_BYTES } from "../quoting";

interface Named {
  id: Id;
  name?: string;
}

const TAG_LENGTH = 6;

const cut = ({ name = "" }: Named): string => clipToBytes(name, MAX_NAME_BYTES);

/** The engine cuts a long name short by itself. Where two would then be the same, each ends in a tag of its own. */
export function withDistinctNames(design: Design, warn: (objectId: Id, message: string) => void): Design {
  const names = new Map<Id, string>();
  const check = (rivals: readonly Named[]): void => {
    const long = rivals.filter(
      ({ name = "" }) => name.length * 3 > MAX_NAME_BYTES && byteLength(name) > MAX_NAME_BYTES,
    );
    const byCut = groupBy(long.length > 0 ? rivals : [], cut);
    for (const item of long) {
      const { id, name = "" } = item;
      if (byCut.get(cut(item))?.some((other) => other.name !== name))
        names.set(id, `${clipToBytes(name, MAX_NAME_BYTES - TAG_LENGTH - 1)}_${derivedId(name).slice(-TAG_LENGTH)}`);
      const outcome = names.has(id) ? `, so it is written as ${names.get(id)} to tell it from another` : "";
      warn(id, `PostgreSQL cuts the name ${name} to ${MAX_NAME_BYTES} bytes${outcome}.`);
    }
  };
  const { tables, enums, relations } = design;
  check([
    ...tables,
    ...enums,
    ...relations,
    ...tables.flatMap((table) => [...table.uniques, ...table.checks, ...table.indexes]),
  ]);
  for (const { columns } of tables) check(columns);
  if (names.size === 0) return design;

  const renamed = <Item extends Named>(items: Item[]): Item[] =>
    items.map((item) => (names.has(item.id) ? { ...item, name: names.get(item.id) } : item));
  return {
    ...design,
    enums: renamed(enums),
    relations: renamed(relations),
    tables: renamed(tables).map((table) => ({
      ...table,
      columns: renamed(table.columns),
      uniques: renamed(table.uniques),
      checks: renamed(table.checks),
      indexes: renamed(table.indexes),
    })),
  };
}
