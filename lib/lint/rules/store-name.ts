import { updateStore } from "@/lib/schema/edits/stores";
import { freeName } from "@/lib/schema/naming";
import type { LintRule } from "../rule";

export const storeName: LintRule = {
  id: "store-name",
  title: "Store without a name of its own",
  reason: "Files, the brief and the command line tell stores apart by name.",
  stage: "entities",
  level: "warning",
  check: ({ design: { stores } }) =>
    stores.flatMap(({ id, name, kind }, at) => {
      const isTaken = stores.slice(0, at).some((other) => other.name.toLowerCase() === name.toLowerCase());
      if (stores.length === 1 || (name.trim() && !isTaken)) return [];
      const free = freeName(name.trim() || kind, stores);
      return {
        at: id,
        message: name.trim() ? `Two stores are called ${name}.` : "A store has no name.",
        fix: { label: `Rename to ${free}`, edit: updateStore(id, { name: free }) },
      };
    }),
};
