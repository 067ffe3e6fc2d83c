import { comparable, nameGiver, namesOf, renameFix, type Named } from "../names";
import type { LintRule } from "../rule";

export const duplicateName: LintRule = {
  id: "duplicate-name",
  title: "Duplicate name",
  reason: "An engine refuses a second object of the same name in one scope.",
  stage: "entities",
  level: "error",
  fixesLocally: true,
  check: (context) => {
    const freeName = nameGiver(context);
    const holders = new Map<string, Named>();
    return namesOf(context).flatMap((named) => {
      const keys = named.scopes.map((scope) => `${scope} ${comparable(named, named.name)}`);
      const first = keys.map((key) => holders.get(key)).find(Boolean);
      if (!first) for (const key of keys) holders.set(key, named);
      if (!first || (named.name === "" && named.noun !== "enum value")) return [];
      const other = `${first.noun === named.noun ? "another" : "the"} ${first.noun}${first.within}`;
      return {
        ...named.where,
        message: `The ${named.noun} ${named.name}${named.within} has the same name as ${other}.`,
        fix: renameFix(named, freeName(named, named.name)),
      };
    });
  },
};
