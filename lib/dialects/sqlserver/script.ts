import type { Design } from "@/lib/schema/model";
import { createSequence } from "../ddl/write/clauses";
import { createSource, writeScript, type ScriptParts } from "../ddl/write/script";
import type { Speller } from "../ddl/write/speller";
import type { Script } from "../dialect";
import { addDescription, levelsOf, sourceDescription, tableDescriptions } from "./descriptions";
import { sqlserverEngine } from "./engine";
import { addForeignKey, createSchema, createTable, createType, joinStatements } from "./statements";

function opening(speller: Speller): string[] {
  const { namespaces, domains, sequences } = speller.lookup.design;
  return [
    // sqlcmd starts with quoted identifiers off, and then refuses filtered indexes and indexed computed columns.
    "SET ANSI_NULLS ON;\nSET QUOTED_IDENTIFIER ON",
    ...namespaces
      .filter(({ external }) => !external)
      .flatMap((item) => [
        createSchema(speller, item),
        ...addDescription(speller, [["SCHEMA", item.name]], item.comment),
      ]),
    ...domains.flatMap((item) => [
      createType(speller, item),
      ...addDescription(speller, levelsOf(speller, "TYPE", item), item.comment),
    ]),
    ...sequences.flatMap((item) => [
      createSequence(speller, item),
      ...addDescription(speller, levelsOf(speller, "SEQUENCE", item), item.comment),
    ]),
  ];
}

function links(speller: Speller): string[] {
  const { design, relationsFrom } = speller.lookup;
  return [
    ...design.tables.flatMap((table) =>
      relationsFrom(table.id).flatMap((relation) => addForeignKey(speller, table, relation)),
    ),
    ...design.tables.flatMap((table) => tableDescriptions(speller, table)),
  ];
}

const PARTS: ScriptParts = {
  opening,
  table: createTable,
  links,
  source: (speller, source) => [...createSource(speller, source), ...sourceDescription(speller, source)],
  join: joinStatements,
};

export function writeSqlServer(design: Design): Promise<Script> {
  return writeScript(sqlserverEngine, PARTS, design);
}
