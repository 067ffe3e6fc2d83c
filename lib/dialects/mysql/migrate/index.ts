import type { Engine } from "../../ddl/engine";
import { sharedRenderer, shellWord } from "../../ddl/migrate/renderer";
import type { BatchRenderer } from "../../migration";
import { mariadbEngine, mysqlEngine } from "../engine";
import { conversion } from "./conversion";
import { definitionOf } from "./definitions";
import { normalise } from "./normalise";
import { script } from "./script";

function rendererOf(engine: Engine, dumper: string): BatchRenderer {
  return {
    ...sharedRenderer(engine, definitionOf),
    normalise: (design) => normalise(engine, design),
    conversion: (from, to) => conversion(engine, from, to),
    restatesColumns: true,
    nameScopes: ({ kind }) => (kind === "table" ? ["relation"] : []),
    // MODIFY takes keys and checks along, but neither side of a foreign key may change its type.
    isDisturbed: ({ kind }, cause) => cause === "removal" || (kind === "foreignKey" && typeof cause === "object"),
    script: (plan) => script(engine, plan),
    backupCommand: (tables) =>
      `${dumper} --single-transaction --result-file=backup.sql -- "$DATABASE" ${tables.map(({ name }) => shellWord(name)).join(" ")}`,
  };
}

export const mysqlRenderer = rendererOf(mysqlEngine, "mysqldump");
export const mariadbRenderer = rendererOf(mariadbEngine, "mariadb-dump");
