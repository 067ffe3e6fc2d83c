import type { Design } from "@/lib/schema/model";
import type { Engine } from "../ddl/engine";
import { createSequence } from "../ddl/write/clauses";
import { createSource, writeScript, type ScriptParts } from "../ddl/write/script";
import type { Speller } from "../ddl/write/speller";
import type { Script } from "../dialect";
import { addForeignKeys, createTable, joinStatements } from "./statements";

/** A foreign key to a table that is not there yet is accepted only while the checks are off. */
function foreignKeys(speller: Speller): string[] {
  const { design, relationsFrom } = speller.lookup;
  const children = design.tables.filter(({ id }) => relationsFrom(id).length);
  const statements = children.map((table) => addForeignKeys(speller, table, relationsFrom(table.id)));
  const hasExternal = design.relations.some(({ target }) => target.kind === "external");
  return hasExternal ? ["SET FOREIGN_KEY_CHECKS = 0", ...statements, "SET FOREIGN_KEY_CHECKS = 1"] : statements;
}

const PARTS: ScriptParts = {
  opening: (speller) => speller.lookup.design.sequences.map((sequence) => createSequence(speller, sequence)),
  table: (speller, table) => [createTable(speller, table)],
  links: foreignKeys,
  source: createSource,
  join: joinStatements,
};

export function writeMysql(engine: Engine, design: Design): Promise<Script> {
  return writeScript(engine, PARTS, design);
}
