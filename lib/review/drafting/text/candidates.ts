import { noCase, snakeCase } from "change-case";
import { groupBy } from "@/lib/schema/lookup";
import { entityKey } from "../entity-key";
import { namesValue, typeByName, typeSpelled } from "../field-types";
import type { Proposal, ProposedEntity, ProposedField, ProposedRelation } from "../proposal";
import type { Claim } from "./claim";

export type Sourced = Claim & { sentence: string };
type Link = Extract<Sourced, { kind: "link" }>;

/** Nouns that requirements use for the software and its qualities. */
const NOT_ENTITIES =
  /^(system|app|application|platform|database|software|tool|site|website|data|information|this|these|that|we|i|you|it|they|them|there|everything|everyone|anyone|nobody|thing|goal|page|dashboard|list|history|access|performance|way|day|week|month|year|time|second|minute|hour)$/;
/** What one does to a row without making it or being linked to it. */
const LOOKING =
  /^(see|view|browse|search|filter|sort|export|import|download|print|find|know|check|read|log|sign|get|receive|delete|remove|edit|update|cancel|change|reset)s?$/;
/** Verbs whose object is shared: many subjects can do this to one object. */
const SHARING = /^(like|follow|save|favou?rite|bookmark|star|watch)s?$/;
const PEOPLE = /^(user|employee|member|person|staff|account)$/;
const ROLES =
  /^(author|owner|assignee|reporter|creator|manager|reviewer|approver|sender|recipient|lead|organi[sz]er|supervisor)$/;

function valuesIn(note = ""): string[] {
  const listed = note.split(";").find((part) => /,|\/|\bor\b/.test(part)) ?? "";
  const values = listed
    .replace(/^\s*(e\.g\.|such as|one of|either|enum)[:,]?/, "")
    .split(/,|\/|\bor\b|\band\b/)
    .map((value) => snakeCase(value.replace(/^\s*an? /, "")))
    .filter((value) => value && !/^(etc|unique|optional|required|nullable)$/.test(value));
  return values.length > 1 && !typeSpelled(listed) ? values : [];
}

function fieldOf({ object, optional, sentence }: Link): ProposedField {
  const values = valuesIn(object.note);
  const byName = typeByName(object.name);
  const spelled = typeSpelled(object.note ?? "");
  // `price (decimal)` is money all the same.
  const type = values.length ? "enum" : byName === "money" && spelled === "decimal" ? byName : (spelled ?? byName);
  return {
    name: noCase(object.name) || object.name,
    type,
    ...(values.length > 0 && { values }),
    ...((object.optional || (optional && !values.length)) && { optional: true }),
    ...(object.unique && { unique: true }),
    sentence,
  };
}

function entityNames(claims: readonly Sourced[]): Map<string, string> {
  const names = new Map<string, string>();
  const add = (name: string, sentence: string): void => {
    const key = entityKey(name);
    if (!names.has(key) && !NOT_ENTITIES.test(key) && !key.includes("'")) names.set(key, sentence);
  };
  for (const claim of claims) {
    if (claim.kind === "entity" && !namesValue(entityKey(claim.name))) add(claim.name, claim.sentence);
    if (claim.kind !== "link" || claim.bond === "near" || NOT_ENTITIES.test(entityKey(claim.subject))) continue;
    const { subject, bond, verb, object, sentence } = claim;
    if (LOOKING.test(verb)) continue;
    add(subject, sentence);
    const isThing = object.counted || (object.many && bond !== "has");
    const soundsLikeValue = namesValue(object.name) || namesValue(entityKey(object.name));
    const isValue = (soundsLikeValue && !isThing) || valuesIn(object.note).length > 0;
    if (!isValue && (bond !== "has" || object.many || object.single)) add(object.name, sentence);
  }
  return names;
}

interface Pairing {
  link: Link;
  subject: string;
  object: string;
  role?: string;
}

/** The entity that an object names: itself, or `address` in `shipping address`, or a person in some role. */
function pairingOf(link: Link, names: ReadonlyMap<string, string>): Pairing | undefined {
  const [subject, key] = [entityKey(link.subject), entityKey(link.object.name)];
  if (valuesIn(link.object.note).length > 0) return undefined;
  if (names.has(key)) return { link, subject, object: key };
  const noted = entityKey((link.object.note ?? "").replace(/^(an?|another) /, ""));
  const last = key.split(" ").at(-1) ?? "";
  const person = ROLES.test(key) ? [...names.keys()].find((name) => PEOPLE.test(name)) : undefined;
  const object = names.has(noted)
    ? noted
    : names.has(last) && key !== "email address"
      ? last
      : key === "parent"
        ? subject
        : person;
  return object ? { link, subject, object, role: key.startsWith("parent") ? undefined : key } : undefined;
}

/** Settles all that is said about two entities into one relation. */
function relationOf(pairings: readonly Pairing[]): ProposedRelation | undefined {
  const firm = pairings.filter(({ link }) => link.bond !== "near");
  const [first] = firm.length ? firm : pairings;
  if (!first) return undefined;
  const toMany = pairings.filter(({ link }) => link.object.many);
  const toOne = pairings.find(({ link }) => !link.object.many && (link.bond !== "does" || link.object.single));
  const { sentence } = first.link;
  const role = first.role === undefined ? {} : { role: first.role };

  const [many] = toMany;
  const mutual = toMany.some(({ subject }) => subject !== many?.subject);
  const shared = toMany.find(({ link }) => link.bond === "belongs" || SHARING.test(link.verb) || link.object.other);
  const contradicted = toOne && toOne.subject !== many?.subject;
  if (many && (mutual || (shared && !contradicted))) {
    return { kind: "many-to-many", from: many.subject, to: many.object, ...role, sentence: many.link.sentence };
  }
  const optional = toOne && (toOne.link.optional || toOne.link.object.optional) ? { optional: true } : {};
  if (many || !toOne) {
    const owner = many ?? first;
    return {
      kind: "one-to-many",
      from: owner.subject,
      to: owner.object,
      ...role,
      ...(contradicted && optional),
      sentence,
    };
  }
  const back = pairings.some(({ subject, link }) => subject !== toOne.subject && link.object.single);
  const owned = firm.find(({ link }) => link.bond === "has" && link.object.single);
  if (owned && first.role === undefined && owned.subject !== owned.object) {
    return { kind: "one-to-one", from: owned.subject, to: owned.object, sentence };
  }
  const kind = back && toOne.link.object.single ? "one-to-one" : "one-to-many";
  return { kind, from: toOne.object, to: toOne.subject, ...role, ...optional, sentence };
}

function withTraits(entities: readonly ProposedEntity[], claims: readonly Sourced[]): void {
  const all = entities.flatMap(({ name, fields }) => fields.map((field) => ({ owner: name, field })));
  const byName = groupBy(all, ({ field }) => entityKey(field.name));
  for (const claim of claims) {
    if (claim.kind !== "trait") continue;
    const words = entityKey(claim.field).split(" ");
    const named = [words, words.slice(1), words.slice(0, -1)].flatMap((part) => byName.get(part.join(" ")) ?? []);
    const meant = [words[0], entityKey(claim.subject ?? "")].flatMap((name) =>
      named.filter(({ owner }) => owner === name),
    );
    const { field } = meant[0] ?? named[0] ?? {};
    if (field) Object.assign(field, { [claim.trait]: true, sentence: `${field.sentence} ${claim.sentence}` });
  }
}

/** Decides, with the whole text in view, which nouns are entities, which are fields, and how they are related. */
export function candidatesOf(claims: readonly Sourced[]): Proposal {
  const names = entityNames(claims);
  const links = claims.filter(
    (claim): claim is Link => claim.kind === "link" && names.has(entityKey(claim.subject)) && !LOOKING.test(claim.verb),
  );
  const pairings = links.flatMap((link) => pairingOf(link, names) ?? []);
  const paired = new Set(pairings.map(({ link }) => link));
  const fieldLinks = groupBy(
    links.filter(
      (link) => !paired.has(link) && (link.bond === "has" || (link.bond !== "near" && namesValue(link.object.name))),
    ),
    ({ subject }) => entityKey(subject),
  );
  // A sentence about an entity says more of its purpose than one that only names it.
  const told = groupBy(links, ({ subject }) => entityKey(subject));
  const entities = [...names].map(([name, sentence]): ProposedEntity => {
    const fields = [...groupBy((fieldLinks.get(name) ?? []).map(fieldOf), (field) => field.name)].flatMap(
      ([field, mentions]) => (field === "id" ? [] : (mentions.find(({ values }) => values) ?? mentions[0] ?? [])),
    );
    return { name, purpose: told.get(name)?.[0]?.sentence ?? sentence, fields, sentence };
  });
  withTraits(entities, claims);
  const pairs = groupBy(
    pairings.filter(({ subject, object, link }) => subject !== object || link.bond !== "near"),
    // Liking a post is another relation than writing it.
    ({ subject, object, role, link }) => [...[subject, object].sort(), role, SHARING.test(link.verb)].join("\0"),
  );
  return { entities, relations: [...pairs.values()].flatMap((group) => relationOf(group) ?? []) };
}
