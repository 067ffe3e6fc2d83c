import { putIndex } from "@/lib/schema/edits/constraints";
import { patched } from "@/lib/schema/edits/edit";
import type { Lookup } from "@/lib/schema/lookup";
import type { Index } from "@/lib/schema/model";
import type { LintRule } from "../rule";

/** Methods that come from extensions can do what they like. */
const BUILT_IN = ["hash", "gin", "gist", "spgist", "brin"];

function lacksOperatorClass(lookup: Lookup, { method, parts }: Index): boolean {
  if (method !== "gin" && method !== "gist") return false;
  if (lookup.design.extensions.some(({ name }) => name === `btree_${method}`)) return false;
  return parts.some((part) => {
    const column = part.kind === "column" && !part.operatorClass && lookup.column(part.columnId);
    return column && !column.array && !["json", "other", "domain"].includes(column.type.kind);
  });
}

function inability(lookup: Lookup, index: Index): string | undefined {
  const { method = "", unique, parts, include } = index;
  if (!BUILT_IN.includes(method)) return undefined;
  if (unique) return "be unique";
  if (parts.some(({ descending, nulls }) => descending ?? nulls)) return "have an order";
  if (parts.length > 1 && (method === "hash" || method === "spgist")) return "have several columns";
  if (include?.length && method !== "gist" && method !== "spgist") return "store extra columns";
  return lacksOperatorClass(lookup, index) ? "hold a plain value without an operator class" : undefined;
}

export const indexMethod: LintRule = {
  id: "index-method",
  title: "Index that its method cannot build",
  reason: "In PostgreSQL only a B-tree can be unique or ordered, and GIN and GiST take only certain types.",
  stage: "indexes",
  level: "error",
  check: ({ indexes, lookup }) =>
    indexes.flatMap(({ where, label, engine, table, index }) => {
      const what = engine === "postgresql" && inability(lookup, index);
      if (!what) return [];
      const parts = index.parts.map((part) => patched(part, { operatorClass: undefined }));
      return {
        ...where,
        message: `The ${label} uses ${index.method}, which cannot ${what}.`,
        fix: { label: "Use a B-tree", edit: putIndex(table.id, patched(index, { method: undefined, parts })) },
      };
    }),
};
