import type { Design } from "@/lib/schema/model";
import { createSource, writeScript, type ScriptParts } from "../ddl/write/script";
import type { Script } from "../dialect";
import { sqliteEngine } from "./engine";
import { createIndex, createTable, joinStatements } from "./statements";

const PARTS: ScriptParts = {
  opening: () => [],
  table: (speller, table) => [
    createTable(speller, table),
    ...table.indexes.map((index) => createIndex(speller, table, index)),
  ],
  links: () => [],
  source: createSource,
  join: joinStatements,
  notices: ({ lookup: { design } }) => {
    const hasComments = design.tables.some((table) => [table, ...table.columns].some(({ comment }) => comment));
    return hasComments
      ? [{ level: "info", message: "SQLite has no comments on tables and columns: they are written as SQL comments." }]
      : [];
  },
};

export function writeSqlite(design: Design): Promise<Script> {
  return writeScript(sqliteEngine, PARTS, design);
}
