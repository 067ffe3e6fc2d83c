import { countsOf } from "@/lib/schema/counts";
import type { Design } from "@/lib/schema/model";
import { listInWords, STORE_LABELS } from "../words";
import { blocks, bullets, code, count, grid, subsection, text } from "./markdown";

export function inputSummary(design: Design): string {
  const { source, scope, assumptions, decisions } = design.review;
  const { tables, columns, foreignKeys, indexes, enums } = countsOf(design);
  const size = [
    count(tables, "table"),
    count(columns, "field"),
    count(foreignKeys, "relation"),
    count(indexes, "index", "indexes"),
    count(enums, "enum"),
  ];
  const stores = design.stores.map(
    ({ kind, name }) => STORE_LABELS[kind] + (design.stores.length > 1 ? ` (${text(name)})` : ""),
  );
  const extensions = design.extensions.map(({ name }) => code(name));
  return blocks(
    bullets([
      source && `**Source:** ${text(source)}`,
      `**Business scope:** ${scope ? text(scope) : "not stated"}`,
      `**Database:** ${listInWords(stores)}${extensions.length ? `, with ${listInWords(extensions)}` : ""}`,
      `**Size:** ${listInWords(size)}`,
      assumptions.length === 0 && "**Assumptions:** none recorded",
      decisions.length === 0 && "**Decisions:** none recorded",
    ]),
    subsection("Assumptions", bullets(assumptions.map((assumption) => text(assumption.text)))),
    subsection(
      "Confirmed decisions",
      grid(
        ["Question or conflict", "Decision", "Reason"],
        decisions.map(({ question, answer, reason = "" }) => [question, answer, reason].map(text)),
      ),
    ),
  );
}
