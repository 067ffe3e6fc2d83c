import { putIndex } from "@/lib/schema/edits/constraints";
import { patched } from "@/lib/schema/edits/edit";
import type { Index } from "@/lib/schema/model";
import type { LintRule } from "../rule";

/** Methods that come from extensions can do what they like. */
const BUILT_IN = ["hash", "gin", "gist", "spgist", "brin"];

function inability({ method = "", unique, parts, include }: Index): string | undefined {
  if (!BUILT_IN.includes(method)) return undefined;
  if (unique) return "be unique";
  if (parts.some(({ descending, nulls }) => descending ?? nulls)) return "have an order";
  if (parts.length > 1 && (method === "hash" || method === "spgist")) return "have several columns";
  return include?.length && method !== "gist" && method !== "spgist" ? "store extra columns" : undefined;
}

export const indexMethod: LintRule = {
  id: "index-method",
  title: "Index that its method cannot build",
  reason: "In PostgreSQL only a B-tree can be unique or ordered, and some methods take only one column.",
  stage: "indexes",
  level: "error",
  fixesLocally: true,
  check: ({ indexes }) =>
    indexes.flatMap(({ where, label, engine, table, index }) => {
      const what = engine === "postgresql" && inability(index);
      if (!what) return [];
      const parts = index.parts.map((part) => patched(part, { operatorClass: undefined }));
      return {
        ...where,
        message: `The ${label} uses ${index.method}, which cannot ${what}.`,
        fix: { label: "Use a B-tree", edit: putIndex(table.id, patched(index, { method: undefined, parts })) },
      };
    }),
};
