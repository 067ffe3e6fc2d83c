import type { Table } from "@/lib/schema/model";
import { fail, succeed, type Outcome, type Reading, type TextFile } from "@/lib/schema/outcome";
import { DesignBuilder } from "../design-builder";
import { parseJsonFile } from "../json-file";
import { apsorcSchema } from "./file-shape";
import { readColumnLists, readEntity, type EntityEntry } from "./read-entity";
import { declarationsIn, readRelationships } from "./read-relationships";
import { readScopes } from "./read-scopes";
import { remember, settingsBeyond } from "./remembered";

export function readApsorc(files: readonly TextFile[]): Outcome<Reading> {
  const [file, another] = files;
  if (!file || another) return fail({ file: another?.path, message: "An .apsorc file is read on its own." });
  const json = parseJsonFile(file);
  if (!json.ok) return json;
  const content = json.value.validate(apsorcSchema);
  if (!content.ok) return content;

  const { placeOf } = json.value;
  const builder = new DesignBuilder("postgresql");
  builder.design.formats = remember({ settings: settingsBeyond(apsorcSchema, content.value) });
  const entries: (EntityEntry & { table: Table })[] = [];
  const tables = new Map<string, Table>();
  content.value.entities.forEach((entity, at) => {
    const entry: EntityEntry = { entity, placeOf: (...path) => placeOf(["entities", at, ...path]) };
    if (tables.has(entity.name)) {
      return builder.error(entry.placeOf("name"), `Entity ${entity.name} is declared twice. The second is left out.`);
    }
    const table = readEntity(builder, entry);
    if (!table) return;
    tables.set(entity.name, table);
    entries.push({ ...entry, table });
  });

  readRelationships(builder, tables, declarationsIn(content.value, placeOf));
  for (const entry of entries) readColumnLists(builder, entry.table, entry);
  readScopes(builder, entries);
  return succeed(builder.finish());
}
