// Settles all that a text says about two entities into one relation.
import { groupBy } from "@/lib/schema/lookup";
import type { ProposedRelation } from "../proposal";
import type { Link, Sourced } from "./claim";
import { COLLECTIONS, GATHERINGS, MAKER_ROLES, MAKING, PRIVATE_THINGS, SHARED_THINGS, SHARING } from "./vocabulary";

/** A link whose two ends are entities. */
export interface Pairing {
  link: Sourced<Link>;
  subject: string;
  object: string;
  role?: string;
}

/** Verbs that relate a second time two entities that are related already: liking a post is not writing it. */
const REACTING = /^(like|follow|favou?rite|bookmark|star|watch|upvote|vote|join|subscribe|save)$/;
const NOUNS_OF_VERBS: Record<string, string[]> = {
  apply: ["application"],
  reserve: ["reservation"],
  subscribe: ["subscription"],
  borrow: ["loan"],
  lend: ["loan"],
  enroll: ["enrolment"],
  enrol: ["enrollment"],
  register: ["registration"],
  donate: ["donation"],
  attend: ["attendance"],
  join: ["membership"],
  belong: ["membership"],
  buy: ["purchase", "order"],
  book: ["reservation"],
  rent: ["lease"],
};

/** `Users comment on posts`, where a comment is an entity, says that comments refer to both. */
function throughNoun(pairing: Pairing, isEntity: (name: string) => boolean): Pairing[] {
  const { link, subject, object } = pairing;
  const { verb, bond } = link;
  const spelled = [verb, `${verb.replace(/e$/, "")}ing`, `${verb}ment`, `${verb}al`];
  const noun = [...(Object.hasOwn(NOUNS_OF_VERBS, verb) ? (NOUNS_OF_VERBS[verb] ?? []) : []), ...spelled].find(
    isEntity,
  );
  const isNamesake =
    noun === verb &&
    (bond === "has" || !/^(comment|review|vote|like|bid|order|purchase|visit|bookmark|lease|follow)$/.test(verb));
  const isPlain = isNamesake || bond === "near" || link.object.single || (verb === "belong" && !link.object.many);
  if (!noun || isPlain || noun === subject || noun === object) return [pairing];
  const near = { ...link, bond: "near" as const, verb: "be", subject: { name: noun }, optional: false };
  return [subject, object].map((end) => ({ link: { ...near, object: { name: end } }, subject: noun, object: end }));
}

/** One subject has several of the object. Two bare plurals, as in `goals are scored by players`, do not say so. */
function isToMany({ link: { subject, object, bond, verb } }: Pairing): boolean {
  if (!object.many || bond === "near") return false;
  return (
    !!object.counted ||
    !(subject.many || subject.bare) ||
    bond !== "belongs" ||
    SHARING.has(verb) ||
    verb === "assign" ||
    verb === "work"
  );
}

function isToOne({ link: { object, bond, verb } }: Pairing): boolean {
  return !object.many && (bond !== "does" || !!object.single) && !(REACTING.test(verb) && !object.single);
}

function isShared(pairing: Pairing): boolean {
  const { link, subject, object } = pairing;
  if (REACTING.test(link.verb) && link.verb !== "save" && link.bond !== "near" && !link.object.single) return true;
  if (link.bond === "near")
    return (
      COLLECTIONS.has(object) ||
      (SHARED_THINGS.has(subject) && !!link.subject.many) ||
      (SHARED_THINGS.has(object) && !!link.object.many)
    );
  if (!isToMany(pairing)) return false;
  if (link.bond === "belongs" || SHARING.has(link.verb) || (link.object.other && link.verb !== "contain")) return true;
  if (/^(book|take)$/.test(link.verb) && GATHERINGS.has(object)) return true;
  return (
    (SHARED_THINGS.has(object) && (link.bond === "has" || !/^(create|manage)$/.test(link.verb))) ||
    (COLLECTIONS.has(subject) && !/(item|line|entry)$/.test(object))
  );
}

function relationOf(all: readonly Pairing[]): ProposedRelation | ProposedRelation[] {
  const said = all.filter(({ link }) => link.bond !== "near");
  const pairings = said.length ? said : all;
  const [first] = pairings;
  if (!first) return [];
  const role = all.find((pairing) => pairing.role)?.role;
  const relation = (
    kind: ProposedRelation["kind"],
    from: string,
    to: string,
    { link }: Pairing,
    optional = false,
  ): ProposedRelation => ({
    kind,
    from,
    to,
    ...(role && { role }),
    ...(optional && { optional }),
    sentence: link.sentence,
  });
  const [toMany, toOne] = [pairings.filter(isToMany), pairings.filter(isToOne)];
  const many = toMany.find(({ link }) => link.object.counted) ?? toMany[0];
  const isSelf = first.subject === first.object;
  const withMany = new Set(toMany.map(({ subject }) => subject));
  const one = toOne.find(({ subject, link }) => isSelf || link.object.single || !withMany.has(subject));
  const shared = all.find(isShared);
  if (shared && (!one || one === shared)) return relation("many-to-many", shared.subject, shared.object, shared);
  if (many && withMany.size > 1 && !one) return relation("many-to-many", many.subject, many.object, many);
  if (!one) {
    const lead = many ?? first;
    if (!many && PRIVATE_THINGS.has(lead.object)) return relation("one-to-one", lead.subject, lead.object, lead);
    const hangs = !many && lead.link.bond !== "does";
    return relation("one-to-many", hangs ? lead.object : lead.subject, hangs ? lead.subject : lead.object, lead);
  }
  const { link, subject, object } = one;
  const back = toOne.find((other) => other.subject !== subject);
  // `A department is headed by a professor, who belongs to a department`: two relations, not one from both ends.
  const isLed = ({ link }: Pairing): boolean => /^(head|lead|manage|chair|supervis|captain|run|direct)/.test(link.verb);
  const led = toOne.find(isLed);
  if (back && led && !all.every(isLed))
    return [relationOf([led]), relationOf(all.filter((other) => !isLed(other)))].flat();
  const owned = [one, back].find(
    (it) => it?.link.bond === "has" && (it.link.object.single || PRIVATE_THINGS.has(it.object) || back),
  );
  const isOwn =
    owned && (back ?? (!role && !SHARED_THINGS.has(object) && !/(type|status|plan|owner|er|or)$/.test(object)));
  if (!many && !isSelf && (isOwn || (back?.link.object.single && link.object.single))) {
    const lead = owned ?? one;
    return relation("one-to-one", lead.subject, lead.object, lead);
  }
  const optional = !!(link.object.optional || (link.optional && !link.object.single));
  return relation("one-to-many", object, subject, many ?? one, optional || (isSelf && !link.object.single));
}

export function relationsOf(given: readonly Pairing[], isEntity: (name: string) => boolean): ProposedRelation[] {
  const pairings = given
    .flatMap((pairing) => throughNoun(pairing, isEntity))
    .filter(
      ({ subject, object, role, link }) => subject !== object || !!role || link.bond !== "near" || link.object.other,
    );
  const pairOf = ({ subject, object }: Pairing): string => [subject, object].sort().join("\0");
  const made = new Set(pairings.filter(({ link }) => MAKING.has(link.verb) && link.bond !== "near").map(pairOf));
  const groups = groupBy(pairings, (pairing) => {
    const { role = "", link } = pairing;
    // Whoever writes a post is its author: that is one relation, said twice.
    const isMaker =
      MAKER_ROLES.has(role) ||
      MAKING.has(link.verb) ||
      link.verb === "own" ||
      (link.bond === "has" && link.object.many);
    return [
      pairOf(pairing),
      isMaker ? "" : role,
      (REACTING.test(link.verb) || SHARING.has(link.verb)) && made.has(pairOf(pairing)),
    ].join("\0");
  });
  return [...groups.values()].flatMap((group) => relationOf(group));
}
