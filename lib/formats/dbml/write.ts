import { findDialect } from "@/lib/dialects/registry";
import { postgresql } from "@/lib/dialects/postgresql";
import { primaryStore } from "@/lib/schema/create";
import { cardinalityOf } from "@/lib/schema/keys";
import { columnNames, findById, groupBy, lookupOf } from "@/lib/schema/lookup";
import type { Design, Enum, Id, Relation, Table } from "@/lib/schema/model";
import type { Writing } from "@/lib/schema/outcome";
import { actionWords } from "../actions";
import { lostRelation, reportUnheld } from "../features";
import { fileStem } from "../file-names";
import { Losses } from "../losses";
import { createNamer } from "../namer";
import { block, qualifiedName, quoteName, quoteText, settings, textSetting } from "./syntax";
import { DATABASE_TYPES, writeColor } from "./vocabulary";
import { writeTable, type Export } from "./write-table";

function writeEnum({ lookup, losses }: Export, item: Enum): string[] {
  if (item.comment) losses.add("info", "DBML has no place for comments on enums", item);
  const values = item.values.map(({ name, comment }) => quoteName(name) + settings(textSetting("note", comment)));
  return block(`Enum ${qualifiedName(lookup, item)}`, values);
}

function writeRefs({ lookup, losses }: Export): string[] {
  const endpoint = (table: Table, columnIds: Id[]): string => {
    const names = columnNames(lookup, columnIds).map(quoteName);
    return `${qualifiedName(lookup, table)}.${names.length === 1 ? names.join("") : `(${names.join(", ")})`}`;
  };
  const written = new Set<string>();
  const writeRef = (relation: Relation): string[] => {
    const { target, columnIds, onDelete, onUpdate } = relation;
    const leave = (reason: string): [] => {
      losses.add("warning", reason, lostRelation(lookup.design, relation));
      return [];
    };
    const table = lookup.table(relation.tableId);
    const targetTable = target.kind === "table" && lookup.table(target.tableId);
    if (!table || !targetTable)
      return leave("DBML cannot point at a table outside the file, so these relations are left out");
    const [from, to] = [endpoint(table, columnIds), endpoint(targetTable, target.columnIds)];
    const pair = [from, to].sort().join("\0");
    if (from === to || written.has(pair))
      return leave("DBML joins two sets of columns only once, so these relations are left out");
    written.add(pair);

    // The reader takes a one-to-one's primary key for its target, so a key that is also the foreign key needs `>`.
    const sharesKey = columnIds.every((id) => table.primaryKey?.columnIds.includes(id));
    const ends = cardinalityOf(lookup, relation).oneToOne && !sharesKey ? `${to} - ${from}` : `${from} > ${to}`;
    const details = settings(
      onDelete !== "noAction" && `delete: ${actionWords(onDelete)}`,
      onUpdate !== "noAction" && `update: ${actionWords(onUpdate)}`,
      relation.unenforced && "inactive",
      textSetting("note", relation.comment),
    );
    return [`Ref${relation.name ? ` ${quoteName(relation.name)}` : ""}: ${ends}${details}`];
  };
  return lookup.design.relations.flatMap(writeRef);
}

function writeLayout({ lookup }: Export, tables: readonly Table[]): string[][] {
  const { placements, groups, notes } = lookup.design.layout;
  const members = groupBy(tables, ({ id }) => findById(placements, id)?.groupId);
  const [claimGroup, claimNote] = [createNamer(), createNamer()];
  const colorSetting = (color: string | undefined): string | undefined => color && `color: ${writeColor(color)}`;
  return [
    ...groups.map(({ id, name, color, comment }) =>
      block(
        `TableGroup ${quoteName(claimGroup(name || "Group"))}${settings(colorSetting(color), textSetting("note", comment))}`,
        (members.get(id) ?? []).map((table) => qualifiedName(lookup, table)),
      ),
    ),
    ...notes.map(({ title, text, color }) =>
      block(`Note ${quoteName(claimNote(title || "Note"))}${settings(colorSetting(color))}`, [quoteText(text)]),
    ),
  ];
}

export function writeDbml(design: Design): Writing {
  const dialect = findDialect(primaryStore(design).kind) ?? postgresql;
  const losses = new Losses();
  const context: Export = { lookup: lookupOf(design), dialect, losses };
  const filled = <Item extends Table | Enum>(items: Item[]): Item[] =>
    items.filter((item) => {
      const { length } = "columns" in item ? item.columns : item.values;
      if (length === 0) losses.add("warning", "DBML has no empty tables or enums, so these are left out", item);
      return length > 0;
    });

  const { scope } = design.review;
  const tables = filled(design.tables);
  const sections = [
    block(`Project ${quoteName(design.name || "design")}`, [
      `database_type: ${quoteText(DATABASE_TYPES[dialect.id])}`,
      ...(scope ? [`Note: ${quoteText(scope)}`] : []),
    ]),
    ...filled(design.enums).map((item) => writeEnum(context, item)),
    ...tables.map((table) => writeTable(context, table, findById(design.layout.placements, table.id))),
    writeRefs(context),
    ...writeLayout(context, tables),
  ];
  reportUnheld(design, "DBML", ["namespaces", "checks", "indexMethods", "comments"], losses);
  const text = sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
  return { files: [{ path: `${fileStem(design.name)}.dbml`, text }], notices: losses.notices() };
}
