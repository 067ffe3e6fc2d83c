import { noCase, snakeCase } from "change-case";
import { groupBy } from "@/lib/schema/lookup";
import { entityKey } from "../entity-key";
import { typeByName, typeSpelled } from "../field-types";
import type { ProposedEntity, ProposedField } from "../proposal";
import type { Link, Sourced } from "./claim";

/** The values that a note such as `open, closed or lost` lists. */
export function valuesIn(note = ""): string[] {
  const listed = note.split(";").find((part) => /,|\/|\bor\b/.test(part) && !typeSpelled(part)) ?? "";
  const values = listed
    .replace(/^\s*(e\.g\.|such as|one of|either|enum)[:,]?/, "")
    .split(/,|\/|\bor\b|\band\b/)
    .map((value) => snakeCase(value.replace(/^\s*an? /, "")))
    .filter(
      (value) =>
        value && !/^(etc|unique|optional|required|nullable|not_null|indexed|pk|(max|min|default)_.*)$/.test(value),
    );
  return values.length > 1 && values.every((value) => value.split("_").length <= 3) ? values : [];
}

function fieldOf({ object, verb, optional, sentence }: Sourced<Link>): ProposedField {
  const values = valuesIn(object.note);
  const byName = typeByName(object.name);
  const spelled = typeSpelled(object.note ?? "");
  // `price (decimal)` is money all the same.
  const type = values.length ? "enum" : byName === "money" && spelled === "decimal" ? byName : (spelled ?? byName);
  return {
    name: noCase(object.name) || object.name,
    type,
    ...(values.length > 0 && { values }),
    ...((object.optional || (optional && !values.length && verb === "have")) && { optional: true }),
    ...((object.unique || verb === "identify") && { unique: true }),
    sentence,
  };
}

/** One entity's fields, each once. */
export function fieldsOf(links: readonly Sourced<Link>[]): ProposedField[] {
  return [...groupBy(links.map(fieldOf), ({ name }) => name)].flatMap(([name, mentions]) =>
    name === "id" || name === "" ? [] : (mentions.find(({ values }) => values) ?? mentions[0] ?? []),
  );
}

/** Marks the fields that other sentences call unique or optional, and gives those sentences. */
export function applyTraits(entities: readonly ProposedEntity[], claims: readonly Sourced[]): string[] {
  const all = entities.flatMap(({ name, fields }) => fields.map((field) => ({ owner: name, field })));
  const byName = groupBy(all, ({ field }) => entityKey(field.name));
  return claims.flatMap((claim) => {
    if (claim.kind !== "trait") return [];
    const words = entityKey(claim.field).split(" ");
    const named = [words, words.slice(1), words.slice(0, -1)].flatMap((part) => byName.get(part.join(" ")) ?? []);
    const meant = [words[0], entityKey(claim.subject ?? "")].flatMap((name) =>
      named.filter(({ owner }) => owner === name),
    );
    const { field } = named.find((it) => it.field.sentence === claim.sentence) ?? meant[0] ?? named[0] ?? {};
    if (!field) return [];
    field[claim.trait] = true;
    if (!field.sentence.includes(claim.sentence)) field.sentence += ` ${claim.sentence}`;
    return claim.sentence;
  });
}
