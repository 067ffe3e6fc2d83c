import { isMysql } from "@/lib/lint/context";
import type { Edit } from "@/lib/schema/edits/edit";
import { lookupOf, targetTableId } from "@/lib/schema/lookup";
import type { Design, Id, Table } from "@/lib/schema/model";
import { addedColumn, eachTable, engineOf, isEntity, tablesIn, type Convention } from "../conventions/convention";
import { softDelete } from "../conventions/soft-delete";
import { tenantScoping } from "../conventions/tenancy";
import { auditTimestamps } from "../conventions/timestamps";
import { withinProfile } from "../questions/answers";
import { fullTextSearch, textColumns } from "./full-text";
import { hierarchy } from "./hierarchy";
import { junctionEntity, sidesOf } from "./junction";
import { polymorphic } from "./polymorphic";

interface Picks {
  label: string;
  fewest: number;
  /** Whether all are ticked at first. */
  preset: boolean;
  among: (design: Design, table: Table) => { id: Id; name: string }[];
}

export interface Pattern {
  id: string;
  title: string;
  description: string;
  /** The tables that it can be put on. */
  suits: (design: Design, table: Table) => boolean;
  /** Why no table suits it. */
  needs: string;
  /** What it asks for besides the table. */
  picks?: Picks;
  onTable: (table: Table, picked: readonly Id[]) => Edit;
  /** Present if it can be put on every table at once. */
  onAll?: Edit;
}

function fromConvention(convention: Convention): Pick<Pattern, "suits" | "needs" | "onTable" | "onAll"> {
  return {
    suits: (_design, table) => isEntity(table),
    needs: "It needs a table in an SQL database.",
    onTable: ({ id }) => convention(new Set([id])),
    onAll: convention(),
  };
}

const optimisticLocking = eachTable((table, design) => {
  if (!isEntity(table) || table.columns.some(({ name }) => /^(lock_?|row_?)?version$/i.test(name))) return {};
  const version = addedColumn(design, table, "version", {
    type: { kind: "integer" },
    nullable: false,
    default: { kind: "literal", value: "1" },
    comment: "An update names the version that it read, and adds one. No match means that someone else wrote first.",
  });
  return { columns: [...table.columns, version] };
});

export const patterns: readonly Pattern[] = [
  {
    id: "tenant-scoping",
    title: "Tenant scoping",
    description: "A tenant key that leads uniques and indexes, with row-level security on PostgreSQL.",
    ...fromConvention(tenantScoping),
  },
  {
    id: "soft-delete",
    title: "Soft delete",
    description: "A deletion time, with uniques that count only live rows.",
    ...fromConvention(softDelete),
  },
  {
    id: "audit-timestamps",
    title: "Audit timestamps",
    description: "When each row was made and last changed.",
    ...fromConvention(auditTimestamps),
  },
  {
    id: "optimistic-locking",
    title: "Optimistic locking",
    description: "A version number, so that one writer cannot overwrite another unseen.",
    ...fromConvention(optimisticLocking),
  },
  {
    id: "hierarchy",
    title: "Hierarchy",
    description: "An optional parent in the same table.",
    suits: (design, table) =>
      isEntity(table) &&
      !!table.primaryKey &&
      !lookupOf(design)
        .relationsFrom(table.id)
        .some((relation) => targetTableId(relation) === table.id),
    needs: "It needs a table with a primary key and no relation to itself.",
    onTable: ({ id }) => hierarchy(id),
  },
  {
    id: "polymorphic",
    title: "Polymorphic association",
    description: "Each row belongs to exactly one of several tables, by real foreign keys.",
    suits: (design, table) => isEntity(table) && design.tables.length > 2,
    needs: "It needs three tables: one, and two that its rows can belong to.",
    picks: {
      label: "Belongs to one of",
      fewest: 2,
      preset: false,
      among: (design, table) => design.tables.filter((other) => other !== table && isEntity(other) && other.primaryKey),
    },
    onTable: ({ id }, ownerIds) => polymorphic(id, ownerIds),
  },
  {
    id: "junction-entity",
    title: "Junction entity",
    description: "Gives a many-to-many link an id, so that it can hold facts and be referred to.",
    suits: (design, table) => !!sidesOf(design, table),
    needs: "It needs a many-to-many relation.",
    onTable: ({ id }) => junctionEntity(id),
  },
  {
    id: "full-text-search",
    title: "Full-text search",
    description: "An index over the words in text columns, with its query.",
    suits: (design, table) =>
      textColumns(table).length > 0 && (engineOf(design, table) === "postgresql" || isMysql(engineOf(design, table))),
    needs: "It needs a text column, on PostgreSQL, MySQL or MariaDB.",
    picks: { label: "Search in", fewest: 1, preset: true, among: (_design, table) => textColumns(table) },
    onTable: fullTextSearch,
  },
];

export function tablesFor(design: Design, pattern: Pattern): Table[] {
  return tablesIn(design).filter((table) => pattern.suits(design, table));
}

/** The pattern on one table, or without one on all. Nothing until it has what it asks for. */
export function patternEdit(pattern: Pattern, table: Table | undefined, picked: readonly Id[] = []): Edit | undefined {
  if (picked.length < (pattern.picks?.fewest ?? 0)) return undefined;
  const edit = table ? pattern.onTable(table, picked) : pattern.onAll;
  return edit && withinProfile(edit);
}
