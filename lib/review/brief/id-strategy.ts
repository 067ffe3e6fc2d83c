import type { LintContext, TableSite } from "@/lib/lint/context";
import { groupBy } from "@/lib/schema/lookup";
import { blocks, code, count, grid, sentences, some, text } from "./markdown";

const ABOUT_IDS = /\b(ids?|uuids?|identifi\w+|primary keys?)\b/i;
const TIME_BASED = /v[17]|sequential|^\(?uuid\(/i;

function strategyOf({ lookup, typeOf }: LintContext, { table, engine }: TableSite): [strategy: string, effect: string] {
  const ids = table.primaryKey?.columnIds ?? [];
  const key = lookup.column(ids[0] ?? "");
  if (!key) return ["No primary key", "Nothing but a unique, if it has one, identifies a row."];
  const borrowed = new Set(lookup.relationsFrom(table.id).flatMap(({ columnIds }) => columnIds));
  if (ids.every((id) => borrowed.has(id))) {
    return [
      "The keys of the rows that it refers to",
      "It has no id of its own, and the same link cannot be made twice.",
    ];
  }
  if (ids.length > 1) return ["Several fields together", "A relation to it must carry all of them."];
  const type = code(typeOf(key));
  switch (key.default?.kind) {
    case "uuid":
      if (TIME_BASED.test(key.default.native ?? "")) {
        return [
          `Time-based UUID in ${type}, from the database`,
          "Unique across systems. Reveals when the row was made.",
        ];
      }
      return [
        `Random UUID in ${type}, from the database`,
        "Cannot be guessed, and says nothing of age or volume. Inserts scatter across the index.",
      ];
    case "autoIncrement":
    case "identity":
    case "sequence":
      return [
        `Counter in ${type}, from the database`,
        "Compact, and in order of insertion. Can be guessed, and reveals volume.",
      ];
    case "application":
      return [
        `${code(`${key.default.generator}(${key.default.argument ?? ""})`)} in ${type}, from the application`,
        "Known before the insert. Plain SQL must supply its own.",
      ];
    case "expression":
      return [`An expression in ${type}, from the database`, "Known only after the insert."];
    default:
      if (engine === "sqlite" && key.type.kind === "integer" && !key.type.native && !table.options) {
        return ["SQLite's row id", "Compact. The number of a deleted row can be used again."];
      }
      return [`Supplied by the writer, in ${type}`, "The database makes none, and refuses a repeat."];
  }
}

export function idStrategy(context: LintContext): string {
  const strategies = context.tables
    .filter(({ table }) => !table.partitionOf)
    .map((site) => ({ label: site.label, words: strategyOf(context, site) }));
  if (strategies.length === 0) return "";
  const rows = [...groupBy(strategies, ({ words }) => words[0])]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([strategy, users]) => [
      strategy,
      (users.length > 7 ? `${count(users.length, "table")}: ` : "") + some(users.map(({ label }) => code(label))),
      users[0]?.words[1],
    ]);
  const reasons = context.design.review.decisions
    .filter(({ question, topic, choice }) =>
      topic ? topic === "ids" || choice === "ent-proto3" : ABOUT_IDS.test(question),
    )
    .map(({ answer, reason = "" }) => sentences(text(answer), text(reason)));
  return blocks(
    grid(["Strategy", "Entities", "Effect"], rows),
    `**Why:** ${reasons.join(" ") || "no reason is recorded."}`,
  );
}
