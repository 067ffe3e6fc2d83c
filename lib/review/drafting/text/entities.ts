// Which nouns are entities.
import { entityKey } from "../entity-key";
import { FOREIGN_KEY, type Link, type Mention, type Sourced } from "./claim";
import { valuesIn } from "./fields";
import { headOf, isValue, keyOf } from "./nouns";
import { DOUBTFUL, NEVER_ENTITIES, PRIVATE_THINGS } from "./vocabulary";

function isField({ bond, verb, object }: Link): boolean {
  if (valuesIn(object.note).length > 0 || (bond === "has" && !object.many && !object.single)) return true;
  return (
    isValue(object) && !object.counted && verb !== "belong" && verb !== "create" && (bond === "has" || !object.many)
  );
}

/** The nouns that the text gives fields to. */
export function describedIn(claims: readonly Sourced[]): Set<string> {
  return new Set(
    claims.flatMap((claim) => {
      if (claim.kind === "entity" && claim.declared) return keyOf(claim.name);
      if (claim.kind !== "link" || !claim.firm) return [];
      const { subject, bond, object } = claim;
      if (!DOUBTFUL.has(headOf(keyOf(subject.name))))
        return bond === "has" && isField(claim) ? keyOf(subject.name) : [];
      const isTold = bond === "has" ? isValue(object) || subject.each : bond === "belongs" && subject.each;
      return isTold && !subject.definite ? keyOf(subject.name) : [];
    }),
  );
}

/** Each with the sentence that brought it in. Some are other names for one entity. */
export function nounsIn(claims: readonly Sourced[], described: ReadonlySet<string>): Map<string, string> {
  const found = new Map<string, string>();
  const add = (mention: Mention, sentence: string, isVouched = false): void => {
    const key = keyOf(mention.name);
    const head = headOf(key);
    const isSure = described.has(key) || mention.counted || isVouched;
    const isDoubtful =
      DOUBTFUL.has(key) ||
      (DOUBTFUL.has(head) && !mention.many) ||
      (isValue(mention) && !mention.many) ||
      / of /.test(key);
    if (found.has(key) || !/\p{L}/u.test(key) || NEVER_ENTITIES.has(key)) return;
    if (NEVER_ENTITIES.has(head) ? described.has(key) : isSure || !isDoubtful) found.set(key, sentence);
  };
  const addEnds = (link: Sourced<Link>): void => {
    const { subject, object, bond, verb, sentence } = link;
    if (!isValue(subject) || described.has(keyOf(subject.name)) || bond === "near") add(subject, sentence);
    if (!found.has(keyOf(subject.name)) && verb !== "create") return;
    if (object.bare && bond === "does") return;
    if (isField(link) && !PRIVATE_THINGS.has(object.name)) return;
    const isVouched =
      verb === "belong" || (verb === "create" && isValue(object)) || (bond === "has" && link.firm && object.many);
    add(verb === FOREIGN_KEY && object.note ? { name: object.note } : object, sentence, isVouched);
  };
  for (const claim of claims) {
    if (claim.kind === "entity") add({ name: claim.name, many: entityKey(claim.name) !== claim.name }, claim.sentence);
    if (claim.kind === "link" && claim.firm) addEnds(claim);
  }
  // Any verb will do to tie a noun to one that is known already, and in a sentence of nothing but `Couriers drive vans`.
  const known = new Set(found.keys());
  for (const claim of claims) {
    if (claim.kind !== "link" || claim.firm || claim.bond === "near" || claim.bond === "has") continue;
    const isBare = claim.subject.many && claim.object.many && claim.sentence.split(" ").length <= 4;
    const isTied =
      known.has(keyOf(claim.object.name)) ||
      (known.has(keyOf(claim.subject.name)) &&
        claim.bond === "does" &&
        !claim.object.definite &&
        (claim.object.many || /\ban? /.test(claim.sentence)));
    if (isBare || isTied) addEnds(claim);
  }
  return found;
}
