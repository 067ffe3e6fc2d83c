import { cached } from "@/lib/schema/lookup";
import type { Proposal } from "../proposal";
import { readRequirements } from "../text/read-text";

/** A text with what a designer would take from it. The labels are model-labelled. */
export interface Labelled {
  title: string;
  text: string;
  /** Each entity's fields, with commas between them. */
  entities: Record<string, string>;
  /** `customer 1:n order`, `user 1:1 profile`, `category n:m product`. */
  relations: string[];
}

export type Matter = "entities" | "fields" | "relations";
const SIGNS = { "one-to-many": "1:n", "one-to-one": "1:1", "many-to-many": "n:m" };

/** Only a one-to-many has a direction. */
function canonical(relation: string): string {
  const [from = "", sign = "", to = ""] = relation.split(/ (1:n|1:1|n:m) /);
  return (sign === "1:n" ? [from, to] : [from, to].sort()).join(` ${sign} `);
}

function foundIn({ entities, relations }: Proposal): Record<Matter, string[]> {
  return {
    entities: entities.map(({ name }) => name),
    fields: entities.flatMap(({ name, fields }) => fields.map((field) => `${name}.${field.name}`)),
    relations: relations.map(({ kind, from, to }) => canonical(`${from} ${SIGNS[kind]} ${to}`)),
  };
}

const foundFor = cached(({ title, text }: Labelled) => foundIn(readRequirements([{ path: title, text }]).proposal));

function wantedIn({ entities, relations }: Labelled): Record<Matter, string[]> {
  return {
    entities: Object.keys(entities),
    fields: Object.entries(entities).flatMap(([name, fields]) =>
      fields
        .split(", ")
        .filter(Boolean)
        .map((field) => `${name}.${field}`),
    ),
    relations: relations.map(canonical),
  };
}

/** A candidate is right only if its name, its owner and its cardinality all match a label. */
export function score(
  texts: readonly Labelled[],
  matter: Matter,
): { right: number; wrong: string[]; missed: string[] } {
  const result = { right: 0, wrong: [] as string[], missed: [] as string[] };
  for (const labelled of texts) {
    const wanted = wantedIn(labelled)[matter];
    for (const found of foundFor(labelled)[matter]) {
      if (wanted.includes(found)) result.right += wanted.splice(wanted.indexOf(found), 1).length;
      else result.wrong.push(found);
    }
    result.missed.push(...wanted);
  }
  return result;
}
