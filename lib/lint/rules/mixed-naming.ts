import { groupBy } from "@/lib/schema/lookup";
import { spell, styleOf, type NameStyle } from "@/lib/schema/naming";
import { nameGiver, namesOf, renameFix } from "../names";
import type { LintRule } from "../rule";

const STYLE_NAMES: Record<NameStyle, string> = { snake: "snake_case", camel: "camelCase", pascal: "PascalCase" };

/** Below this share there is no habit to depart from. */
const HABIT = 2 / 3;

export const mixedNaming: LintRule = {
  id: "mixed-naming",
  title: "Mixed naming",
  reason: "With one style, nobody has to look up how a name is spelled.",
  stage: "entities",
  level: "info",
  fixesLocally: true,
  check: (context) => {
    const freeName = nameGiver(context);
    const chosen = namesOf(context).filter(({ noun, name, where, rename }) => {
      const table = context.lookup.table(where.tableId ?? "");
      return rename && (noun === "table" || noun === "column") && table?.junction !== "implicit" && styleOf(name);
    });
    return [...groupBy(chosen, ({ noun, engine }) => `${noun} ${engine}`).values()].flatMap((names) => {
      const [style] =
        [...groupBy(names, ({ name }) => styleOf(name))].find(([, users]) => users.length >= names.length * HABIT) ??
        [];
      if (!style) return [];
      return names
        .filter(({ name }) => styleOf(name) !== style && spell(style, name) !== name)
        .map((named) => ({
          ...named.where,
          message: `The ${named.noun} ${named.name}${named.within} is not in ${STYLE_NAMES[style]}, as most ${named.noun}s are.`,
          fix: renameFix(named, freeName(named, spell(style, named.name))),
        }));
    });
  },
};
