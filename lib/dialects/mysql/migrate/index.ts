import type { Engine } from "../../ddl/engine";
import { sharedRenderer, shellWord } from "../../ddl/migrate/renderer";
import type { BatchRenderer } from "../../migration";
import { mariadbEngine, mysqlEngine } from "../engine";
import { conversion } from "./conversion";
import { definitionOf } from "./definitions";
import { normalise } from "./normalise";
import { withCharsetsKept } from "./open-charsets";
import { script } from "./script";

/** `MODIFY` takes indexes along, but neither side of a foreign key may change its type. */
const isDisturbed: BatchRenderer["isDisturbed"] = ({ kind, value }, cause) => {
  // A routine looks its tables up when it is called, and would lose its privileges if it were made again for them.
  if (kind === "source" && value.kind !== "view" && value.kind !== "trigger") return false;
  if (typeof cause === "string") return cause === "removal";
  // The server has fitted the constants in an expression to the column's old type.
  return kind === "foreignKey" || (!cause.sameBase && (kind === "check" || kind === "column"));
};

function rendererOf(engine: Engine, dumper: string): BatchRenderer {
  return {
    ...sharedRenderer(engine, definitionOf),
    normalise: (design) => normalise(engine, design),
    conversion: (from, to) => conversion(engine, from, to),
    keepUnsaid: withCharsetsKept,
    restatesColumns: true,
    nameScopes: ({ kind }) => (kind === "table" ? ["relation"] : []),
    isDisturbed,
    script: (plan) => script(engine, plan),
    backupCommand: (tables) =>
      `${dumper} --single-transaction --result-file=backup.sql -- "$DATABASE" ${tables.map(({ name }) => shellWord(name)).join(" ")}`,
  };
}

export const mysqlRenderer = rendererOf(mysqlEngine, "mysqldump");
export const mariadbRenderer = rendererOf(mariadbEngine, "mariadb-dump");
