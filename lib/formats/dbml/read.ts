import type { Id, Placement } from "@/lib/schema/model";
import { succeed, type Outcome, type Reading, type TextFile } from "@/lib/schema/outcome";
import { DesignBuilder } from "../design-builder";
import type { ReadOptions } from "../format";
import { parseDbml, type ParsedDbml } from "./parse";
import type { DbmlElements } from "./quick";
import { readRef, refsOfPartials } from "./read-refs";
import { readTable, withPartials } from "./read-table";
import { readColor, readDatabaseType } from "./vocabulary";

function readLayout(builder: DesignBuilder, { tables, tableGroups, notes }: DbmlElements): void {
  const { layout } = builder.design;
  const placements = new Map<Id, Placement>();
  const place = (name: string, schemaName: string | null, details: Omit<Placement, "id">): void => {
    const id = builder.findTable(name, schemaName ?? undefined)?.id;
    if (id) placements.set(id, { ...placements.get(id), id, ...details });
  };
  for (const { name, schemaName, headerColor } of tables) {
    const color = readColor(headerColor);
    if (color) place(name, schemaName, { color });
  }
  for (const group of tableGroups) {
    const name = group.name ?? "Group";
    const groupId = builder.id("group", name);
    layout.groups.push({ id: groupId, name, color: readColor(group.color), comment: group.note?.value });
    for (const member of group.tables) place(member.name, member.schemaName, { groupId });
  }
  layout.placements = [...placements.values()];
  layout.notes = notes.map(({ name, content, color }) => ({
    id: builder.id("note", name),
    title: name,
    text: content,
    color: readColor(color),
  }));
}

function reportUnread({ losses }: DesignBuilder, { database, placeOf }: ParsedDbml): void {
  const leave = (what: string, name: string | null, element: Parameters<typeof placeOf>[0]): void =>
    losses.add("info", `A design has no place for ${what}`, { ...placeOf(element), name: name ?? "(unnamed)" });
  for (const records of database.records ?? []) leave("sample records", records.tableName, records);
  for (const view of database.diagramViews ?? []) leave("diagram views", view.name, view);
  for (const dependency of database.deps ?? []) leave("data lineage", dependency.name, dependency);
  for (const node of database.nodes ?? []) leave("architecture diagrams", node.name, node);
  for (const ref of database.refs)
    if (ref.color) leave("the colours of relations", ref.name ?? ref.endpoints[0].tableName, ref);
  for (const element of database.tables.flatMap((table) => [table, ...table.fields])) {
    for (const key of Object.keys(element.metadata ?? {}))
      leave("custom properties", `${key} of ${element.name}`, element);
  }
}

export function designOf(parsed: ParsedDbml, options: ReadOptions): Reading {
  const { project, enums, refs, tablePartials = [] } = parsed.database;
  const databaseType = (project as { database_type?: string } | undefined)?.database_type;
  const declared = readDatabaseType(databaseType ?? "");
  const builder = new DesignBuilder(declared ?? options.dialect ?? "postgresql");
  if (databaseType && !declared) {
    builder.losses.add(
      "warning",
      `This database type is not supported, so the design is for ${builder.dialect.label}`,
      { name: databaseType },
    );
  }
  for (const { message, ...place } of parsed.problems) builder.error(place, message);
  builder.design.review.scope = project?.note?.value;

  for (const { name, schemaName, values } of enums) {
    const notes = new Map(values.map((value) => [value.name, value.note?.value]));
    const item = builder.addEnum(name, [...notes.keys()], schemaName ?? undefined);
    for (const value of item.values) value.comment = notes.get(value.name);
  }
  const partials = new Map(tablePartials.map((partial) => [partial.name, partial]));
  const tables = parsed.database.tables.map((table) => withPartials(table, partials));
  const tableNames = new Set(tables.map(({ name }) => name));
  for (const table of tables) readTable(builder, parsed, table, tableNames);
  for (const ref of [...refs, ...refsOfPartials(parsed.database.tables, tables)])
    readRef(builder, ref, parsed.placeOf(ref));
  readLayout(builder, { ...parsed.database, tables });
  reportUnread(builder, parsed);
  return builder.finish();
}

export function readDbml(files: readonly TextFile[], options: ReadOptions): Outcome<Reading> {
  const parsed = parseDbml(files);
  return parsed.ok ? succeed(designOf(parsed.value, options)) : parsed;
}
