import { nameGiver, namesOf, renameFix } from "../names";
import type { LintRule } from "../rule";

export const emptyName: LintRule = {
  id: "empty-name",
  title: "Empty name",
  reason: "An engine refuses an object that has no name.",
  stage: "entities",
  level: "error",
  fixesLocally: true,
  check: (context) => {
    const freeName = nameGiver(context);
    return namesOf(context)
      .filter(({ name, noun }) => name.trim() === "" && noun !== "enum value")
      .map((named) => ({
        ...named.where,
        message: `One ${named.noun}${named.within} has no name.`,
        fix: renameFix(named, freeName(named, "unnamed")),
      }));
  },
};
