import { lookupOf } from "@/lib/schema/lookup";
import type { Design } from "@/lib/schema/model";
import type { Notice, TextFile, Writing } from "@/lib/schema/outcome";
import { fileStem } from "../file-names";
import { clustersOf } from "./clusters";
import { erDiagram } from "./diagram";

/** Mermaid's default `maxTextSize`. */
const MOST_CHARACTERS = 50_000;

function leftOut({ tables, enums, sources }: Design): Notice[] {
  const present = {
    partitions: tables.some((table) => table.partitionOf),
    defaults: tables.some(({ columns }) => columns.some((column) => column.default ?? column.generated)),
    comments: tables.some(({ comment, columns }) => comment ?? columns.some((column) => column.comment)),
    "composite uniques": tables.some(({ uniques }) => uniques.some(({ columnIds }) => columnIds.length > 1)),
    checks: tables.some(({ checks, exclusions }) => checks.length + exclusions.length > 0),
    indexes: tables.some(({ indexes }) => indexes.length > 0),
    "enum values": enums.length > 0,
    "views, routines and triggers": sources.length > 0,
  };
  const kinds = Object.entries(present).flatMap(([kind, found]) => (found ? [kind] : []));
  const message = `An ER diagram shows tables, columns, keys and relations. It leaves out ${kinds.join(", ")}.`;
  return kinds.length ? [{ level: "info", message }] : [];
}

export function writeMermaid(design: Design): Writing {
  const clusters = clustersOf(design);
  const stem = fileStem(design.name);
  const files = clusters.map(({ title, tables }, at): TextFile => {
    const number = String(at + 1).padStart(String(clusters.length).length, "0");
    const path = clusters.length === 1 ? `diagrams/${stem}.mmd` : `diagrams/${stem}/${number}-${fileStem(title)}.mmd`;
    return { path, text: `${erDiagram(lookupOf(design), tables)}\n` };
  });
  const tooLong = files
    .filter(({ text }) => text.length > MOST_CHARACTERS)
    .map(({ path }): Notice => ({
      level: "warning",
      message: `${path} is longer than Mermaid draws by default. Raise its maxTextSize setting to see it.`,
    }));
  return { files, notices: [...tooLong, ...leftOut(design)] };
}
