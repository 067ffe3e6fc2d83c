import { nameGiver, namesOf, renameFix } from "../names";
import type { LintRule } from "../rule";

const SYSTEM_COLUMNS = ["tableoid", "xmin", "cmin", "xmax", "cmax", "ctid"];

export const systemColumnName: LintRule = {
  id: "system-column-name",
  title: "Name of a system column",
  reason: "Every PostgreSQL table already has a hidden column of this name, and quoting does not help.",
  stage: "fields",
  level: "error",
  fixesLocally: true,
  check: (context) => {
    const freeName = nameGiver(context);
    return namesOf(context)
      .filter(({ engine, noun, name }) => engine === "postgresql" && noun === "column" && SYSTEM_COLUMNS.includes(name))
      .map((named) => ({
        ...named.where,
        message: `The column ${named.name}${named.within} has the name of a system column.`,
        fix: renameFix(named, freeName(named, `${named.name}_value`)),
      }));
  },
};
