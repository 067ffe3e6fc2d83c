import { noCase } from "change-case";
import pluralize from "pluralize";
import { mapShared, patched } from "@/lib/schema/edits/edit";
import type { Design, Table } from "@/lib/schema/model";
import { spell, type NameStyle } from "@/lib/schema/naming";
import { entityKey } from "../drafting/entity-key";
import { tablesIn, type Convention } from "./convention";

export interface Naming {
  tables: NameStyle;
  plural: boolean;
  columns: NameStyle;
}

export const NAMINGS = {
  "snake-plural": { tables: "snake", plural: true, columns: "snake" },
  "snake-singular": { tables: "snake", plural: false, columns: "snake" },
  pascal: { tables: "pascal", plural: false, columns: "camel" },
} satisfies Record<string, Naming>;

/** English endings go only on names in Latin letters. */
export function tableNameIn({ tables, plural }: Naming, name: string): string {
  const words = noCase(name);
  if (!/[a-z]{2}$/.test(words)) return spell(tables, name);
  return spell(tables, plural ? pluralize.plural(words) : entityKey(words));
}

/** The convention that most tables follow. Ties go to the first. */
export function namingOf({ tables }: Design): { choice: keyof typeof NAMINGS; followers: number } {
  const tallies = Object.entries(NAMINGS).map(([choice, naming]) => ({
    choice: choice as keyof typeof NAMINGS,
    followers: tables.filter(({ name }) => tableNameIn(naming, name) === name).length,
  }));
  return tallies.reduce((best, tally) => (tally.followers > best.followers ? tally : best));
}

/** Gives each object its wanted name, unless another among `all` has it. */
function renamer(all: readonly { name: string }[]): (name: string, wanted: string) => string {
  const taken = new Set(all.map(({ name }) => name));
  return (name, wanted) => {
    if (taken.has(wanted)) return name;
    taken.add(wanted);
    return wanted;
  };
}

export function namesIn(naming: Naming): Convention {
  return (only) => (design) => {
    const chosen = new Set(tablesIn(design, only));
    const rename = renamer([...design.tables, ...design.enums]);
    const renameTable = (table: Table): Table => {
      const renameColumn = renamer(table.columns);
      return patched(table, {
        name: rename(table.name, tableNameIn(naming, table.name)),
        columns: mapShared(table.columns, (column) =>
          patched(column, { name: renameColumn(column.name, spell(naming.columns, column.name)) }),
        ),
      });
    };
    return patched(design, {
      tables: mapShared(design.tables, (table) => (chosen.has(table) ? renameTable(table) : table)),
      enums: only
        ? design.enums
        : mapShared(design.enums, (item) =>
            patched(item, { name: rename(item.name, spell(naming.tables, item.name)) }),
          ),
    });
  };
}
