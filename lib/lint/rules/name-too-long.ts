import { findDialect } from "@/lib/dialects/registry";
import { nameGiver, namesOf, renameFix, type Named } from "../names";
import type { LintRule } from "../rule";

const encoder = new TextEncoder();

/** PostgreSQL counts bytes, and the others count characters. */
function lengthOf({ engine }: Named, name: string): number {
  return engine === "postgresql" ? encoder.encode(name).length : Array.from(name).length;
}

function limitOf({ engine, noun }: Named): number {
  const inline = engine !== "postgresql" && (noun === "enum" || noun === "enum value");
  return inline ? Infinity : (findDialect(engine)?.maxNameLength ?? Infinity);
}

/** Leaves room for the number that keeps it apart from its neighbours. */
function shortened(named: Named): string {
  const letters = Array.from(named.name).slice(0, limitOf(named));
  while (lengthOf(named, letters.join("")) > limitOf(named) - 4) letters.pop();
  return letters.join("");
}

export const nameTooLong: LintRule = {
  id: "name-too-long",
  title: "Name too long",
  reason:
    "An engine refuses a name beyond its limit, or cuts it short, so that the database no longer matches the design.",
  stage: "entities",
  level: "error",
  fixesLocally: true,
  check: (context) => {
    const freeName = nameGiver(context);
    return namesOf(context)
      .filter((named) => named.name.length * 3 > limitOf(named) && lengthOf(named, named.name) > limitOf(named))
      .map((named) => ({
        ...named.where,
        message: `The name of the ${named.noun} ${named.name}${named.within} is ${lengthOf(named, named.name)} ${named.engine === "postgresql" ? "bytes" : "characters"} long, and the limit is ${limitOf(named)}.`,
        fix: renameFix(named, freeName(named, shortened(named))),
      }));
  },
};
