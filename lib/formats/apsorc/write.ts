import { lookupOf } from "@/lib/schema/lookup";
import type { Design } from "@/lib/schema/model";
import type { Writing } from "@/lib/schema/outcome";
import { reportUnheld } from "../features";
import { Losses } from "../losses";
import { apsorcSchema, type Apsorc } from "./file-shape";
import { enumNameOf } from "./naming";
import { planEntities, type Export } from "./plan";
import { recall, settingsBeyond } from "./remembered";
import { keepPublishedKeys } from "./strict";
import { needsPostgis } from "./types";
import { writeEntity } from "./write-entity";
import { writeRelationships } from "./write-relationships";

const SCHEMA_ADDRESS = "https://raw.githubusercontent.com/apsoai/cli/main/apsorc.schema.json";

function reportNames({ lookup, losses }: Export): void {
  const { design } = lookup;
  const reason = "Apso names its enums, primary keys and foreign keys itself, so these names are lost";
  const derivedNames = new Map<string, string>();
  for (const table of design.tables) {
    if (table.primaryKey?.name) losses.add("info", reason, { id: table.primaryKey.id, name: table.primaryKey.name });
    for (const { name, type, forRelation } of table.columns) {
      if (type.kind === "enum" && !forRelation) derivedNames.set(type.enumId, enumNameOf(table.name, name));
    }
  }
  for (const relation of design.relations) {
    if (relation.name) losses.add("info", reason, { id: relation.id, name: relation.name });
  }
  for (const item of design.enums) {
    const derived = derivedNames.get(item.id);
    if (!derived) losses.add("warning", "Apso keeps an enum in its field, and no field has these", item);
    else if (derived !== item.name) losses.add("info", reason, item);
  }
}

export function writeApsorc(design: Design, { strict }: { strict: boolean }): Writing {
  const context: Export = { lookup: lookupOf(design), strict, losses: new Losses() };
  const plan = planEntities(context);
  const file: Apsorc = {
    $schema: SCHEMA_ADDRESS,
    version: 2,
    rootFolder: "src",
    ...settingsBeyond(apsorcSchema, recall(design).settings),
    entities: [...plan.entities.values()].map((entity) => writeEntity(context, plan, entity)),
    relationships: writeRelationships(context, plan),
  };
  if (strict) keepPublishedKeys(file, context.losses);
  reportNames(context);

  const spatial = design.tables.some(({ columns }) => columns.some(({ type }) => needsPostgis(type)));
  const extensions = design.extensions.filter(({ name }) => !(spatial && name === "postgis"));
  reportUnheld({ ...design, extensions }, "Apso", ["tenancy", "modelNames"], context.losses);
  return {
    files: [{ path: ".apsorc", text: `${JSON.stringify(file, null, 2)}\n` }],
    notices: context.losses.notices(),
  };
}
