import type { LintRule } from "../rule";

export const indexOnTwoLists: LintRule = {
  id: "index-on-two-lists",
  title: "Index on two lists",
  reason: "MongoDB refuses every document that has both lists, and Firestore refuses the index.",
  stage: "indexes",
  level: "warning",
  storeKinds: ["mongodb", "firestore"],
  check: ({ indexes, lookup }) =>
    indexes
      .filter(({ index }) => index.method !== "text" && index.method !== "fulltext")
      .filter(
        ({ index }) =>
          index.parts.filter((part) => part.kind === "column" && lookup.column(part.columnId)?.array).length > 1,
      )
      .map(({ where, label }) => ({ ...where, message: `The ${label} has more than one list.` })),
};
