import pluralize from "pluralize";
import { findDialect } from "@/lib/dialects/registry";
import { cached } from "@/lib/schema/lookup";
import { columnStyleOf, rowName, spell } from "@/lib/schema/naming";
import { nameGiver, namesOf, renameFix, type Named } from "../names";
import type { LintRule } from "../rule";

const styleOf = cached(columnStyleOf);

/** PostgreSQL needs quotes for a name with capitals anyway, so being reserved costs it nothing more. */
function costsQuotes({ engine, noun, name }: Named): boolean {
  if (noun !== "table" && noun !== "column") return false;
  return !!findDialect(engine)?.isReserved(name) && (engine !== "postgresql" || name === name.toLowerCase());
}

export const reservedName: LintRule = {
  id: "reserved-name",
  title: "Reserved word as a name",
  reason: "The exported SQL quotes it, but so must every query written by hand.",
  stage: "entities",
  level: "warning",
  fixesLocally: true,
  check: (context) => {
    const freeName = nameGiver(context);
    const betterName = ({ noun, name, where }: Named): string => {
      const table = context.lookup.table(where.tableId ?? "");
      if (noun === "column" && table) return spell(styleOf(context.design), rowName(table), name);
      const plural = pluralize.plural(name);
      return plural === name || findDialect(context.engineOf(table ?? { storeId: "" }))?.isReserved(plural)
        ? `${name}_list`
        : plural;
    };
    return namesOf(context)
      .filter((named) => named.rename && costsQuotes(named))
      .map((named) => ({
        ...named.where,
        message: `The ${named.noun} ${named.name}${named.within} is named with a reserved word.`,
        fix: renameFix(named, freeName(named, betterName(named))),
      }));
  },
};
