import type { LintContext, RelationSite } from "@/lib/lint/context";
import { cardinalityOf } from "@/lib/schema/keys";
import { displayName, groupBy } from "@/lib/schema/lookup";
import { describeRelation } from "../describe-relation";
import { listInWords, targetInWords } from "../words";
import { blocks, code, grid, sentences, some, subsection, text } from "./markdown";

export function relations({ lookup, relations: all }: LintContext): string {
  const byKind = groupBy(
    all.filter(({ table }) => !table.partitionOf),
    ({ table, relation }) => {
      if (table.junction) return "junction";
      return cardinalityOf(lookup, relation).oneToOne ? "one" : "many";
    },
  );
  const listed = (sites: RelationSite[] = []): string =>
    grid(
      ["From", "To", "Meaning", "Reference"],
      sites.map(({ label, relation }) => [
        code(label),
        code(targetInWords(lookup, relation)),
        sentences(text(describeRelation(lookup, relation)), text(relation.comment ?? "")),
        relation.snapshot ? "Snapshot" : "Live",
      ]),
    );
  const junctions = [...groupBy(byKind.get("junction") ?? [], ({ table }) => table)].map(([table, sides]) => {
    const keyColumns = new Set(sides.flatMap(({ columns }) => columns));
    return [
      listInWords(
        sides.map(({ target, relation }) =>
          code(target ? displayName(lookup, target) : targetInWords(lookup, relation)),
        ),
      ),
      code(displayName(lookup, table)),
      table.columns
        .filter((column) => !keyColumns.has(column))
        .map(({ name }) => code(name))
        .join(", "),
    ];
  });
  const onPartitions = all.filter(({ table }) => table.partitionOf).map(({ label }) => code(label));
  return blocks(
    subsection("One-to-many", listed(byKind.get("many"))),
    subsection("One-to-one", listed(byKind.get("one"))),
    subsection("Many-to-many", grid(["Between", "Through", "Also holds"], junctions)),
    onPartitions.length > 0 && `Partitions have foreign keys of their own: ${some(onPartitions)}.`,
  );
}
