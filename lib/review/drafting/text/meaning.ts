// What a clause says about the data.
import { entityKey } from "../entity-key";
import { namesValue } from "../field-types";
import { has, type Bond, type Claim, type Link, type Mention } from "./claim";
import { clausesOf, type Clause } from "./grammar";
import { listedClaims } from "./notation";
import { headOf, isValue } from "./nouns";
import { isClauseAt, mentionAt } from "./phrases";
import { rewritten } from "./rewrite";
import {
  ARRANGING,
  BELONGING,
  BUSINESSES,
  DESCRIBING,
  DOUBTFUL,
  DWELLING,
  HAVING,
  KEEPING,
  LOOKING,
  MAKING,
  NEVER_ENTITIES,
  REMARKS,
  ROLES,
  SHARING,
} from "./vocabulary";
import { wordsOf } from "./words";

export interface Setting {
  /** What the sentence before was about. */
  earlier?: Mention;
  /** What its subject made or kept, which a bare list of fields is about: `Singers pay dues. We need the amount.` */
  made?: Mention;
  /** Whether the text speaks of several of these, as in `each company`. If not, `the company` is who keeps the data. */
  isOneOfMany: (name: string) => boolean;
}

const STATES = /^(archiv|publish|pinn|featur|lock|disabl|enabl|deactivat|suspend|verifi|hidd)/;
/** The prepositions that can name another end of a relation. */
const LINKING =
  /^(to|of|in|on|at|by|for|from|with|into|onto|under|within|inside|per|against|about|across|between|during|through)$/;

function isKeeper({ name, definite }: Mention, { isOneOfMany }: Setting): boolean {
  const head = headOf(name);
  if (/^(system|app|platform|database|software)$/.test(head)) return true;
  return !!definite && (BUSINESSES.has(head) || DOUBTFUL.has(head)) && !isOneOfMany(head);
}

/** `each customer's name and city`, `the name and city of each customer`: one owner serves the whole list. */
function withOwners(list: readonly Mention[], fallback?: Mention): Mention[] {
  const [first, last] = [list[0]?.owner, list.at(-1)?.owner];
  return list.map((item) => ({ ...item, owner: item.owner ?? first ?? (last?.each ? last : fallback) }));
}

function ownership(mentions: readonly Mention[]): Link[] {
  return mentions.flatMap(({ owner, ...owned }): Link[] => {
    if (!owner) return [];
    const isPart = !isValue(owned) && !owned.definite && !owned.bare && !owned.many && !owned.own;
    return [
      isPart
        ? { ...has(owned, owner), bond: "belongs", verb: "be", firm: !!owned.each }
        : { ...has(owner, owned), firm: !!owner.each },
    ];
  });
}

function link({ verb, passing }: Clause, subject: Mention, bond: Bond, object: Mention): Link {
  const quantified = subject.each || object.counted || object.single;
  const known = [HAVING, DESCRIBING, BELONGING, MAKING, SHARING].some((verbs) => verbs.has(verb.word));
  const isPlace = ARRANGING.has(verb.word) || (MAKING.has(verb.word) && !object.definite && !object.bare);
  const firm = !passing && (bond === "near" ? isPlace : quantified || known);
  return { kind: "link", subject, bond, verb: verb.word, object, optional: verb.optional && bond !== "near", firm };
}

/** `We store ...`, `The library lends ...` */
function keeperClaims(clause: Clause): Claim[] {
  const { verb, phrases, topic, passing } = clause;
  const keeps = KEEPING.has(verb.word);
  const each = phrases.find(({ preposition, object }) => object.each && /^(for|of|about|on)$/.test(preposition));
  const objects = withOwners(clause.objects, keeps ? (topic ?? each?.object) : undefined);
  const owned = ownership(objects).map((claim) => ({ ...claim, firm: keeps }));
  if (passing || (LOOKING.has(verb.word) && !keeps)) return owned;
  const things = objects.filter(({ owner, many }) => !owner && (many || keeps || verb.word === "create"));
  return [
    ...owned,
    ...[...things, ...phrases.flatMap(({ object }) => (object.counted ? object : []))].map(({ name }): Claim => ({
      kind: "entity",
      name,
    })),
    ...objects.flatMap((thing) =>
      phrases.flatMap(({ preposition, object }) =>
        !thing.owner && (keeps || !object.many) && LINKING.test(preposition)
          ? link(clause, thing, object.single ? "belongs" : "near", object)
          : [],
      ),
    ),
  ];
}

/** `is unique`, `can be archived`, `is an employee`, `are recorded`. */
function stateClaims({ verb, objects, phrases }: Clause, subject: Mention): Claim[] {
  const { word, optional } = verb;
  if (word === "unique" || word === "optional")
    return [{ kind: "trait", subject: subject.owner?.name, field: subject.name, trait: word }];
  if (word !== "be") {
    const isState = optional && phrases.length === 0 && STATES.test(word);
    return isState
      ? [has(subject, { name: `is ${word.replace(/(?<!e[dn])$/, "ed").replace(/eed$/, "ed")}` })]
      : objects.filter(isValue).map((object) => has(subject, object));
  }
  return objects.map((object): Claim => {
    if (object.counted) return has(subject.owner ?? subject, object);
    const [name, of] = objects.length > 1 || optional ? [object.name, subject.name] : [subject.name, object.name];
    return { kind: "role", name, of };
  });
}

function subjectClaims(clause: Clause, subject: Mention): Claim[] {
  const { verb, topic } = clause;
  const phrases = clause.phrases.filter(({ preposition }) => LINKING.test(preposition));
  const objects = verb.passive ? [] : clause.objects;
  const own = [...objects, ...phrases.map(({ object }) => object)].filter((object) => object.own && isValue(object));
  const claims: Claim[] = own.map((object) => ({ ...has(subject, object), firm: false }));
  if (verb.passive) claims.push(...stateClaims(clause, subject));
  const isMade =
    verb.passive && /^(create|record|generate|log|issue)$/.test(verb.word) && !subject.definite && !subject.owner;
  if (isMade && !clause.passing) claims.push({ kind: "entity", name: subject.name });
  if (LOOKING.has(verb.word) && !HAVING.has(verb.word)) return claims;
  if (objects.length === 0) {
    // `is a request for payment` defines its subject, and does not bring in a payment.
    const bond = verb.bond === "near" || clause.objects.length ? "near" : "belongs";
    const links = phrases.map(({ preposition, object }, at): Link => {
      if (isValue(object) && !object.counted && /^(with|on|at)$/.test(preposition))
        return { ...has(subject, object), firm: false };
      const before = phrases[at - 1]?.object;
      // `sign up for shifts at events` places the shifts.
      if (before?.many && !verb.passive && preposition !== phrases[at - 1]?.preposition)
        return link(clause, before, "near", object);
      // `A contractor is assigned to the request` is about the request.
      if (verb.word === "assign" && object.definite && !subject.each && !subject.many)
        return { ...link(clause, object, "belongs", subject), firm: true };
      if (object.own && !verb.passive && !BELONGING.has(verb.word) && !ROLES.has(object.name))
        return { ...link(clause, subject, "does", object), firm: false };
      const said = link(clause, subject, bond, object);
      const isAgent = verb.passive && preposition === "by";
      const isNamed =
        at === 0 &&
        (said.firm || (!object.definite && (verb.passive || DWELLING.has(verb.word)))) &&
        (!object.bare || BELONGING.has(verb.word));
      return { ...said, firm: !clause.passing && bond !== "near" && (isAgent || isNamed) };
    });
    return [...claims, ...links];
  }
  for (const object of objects) {
    const places =
      isValue(object) && !object.counted && !REMARKS.has(entityKey(object.name))
        ? []
        : phrases.filter((phrase) => !isValue(phrase.object) || phrase.object.each || ARRANGING.has(verb.word));
    const onlyFiles =
      ARRANGING.has(verb.word) && (places.length > 0 || !!object.owner) && !REMARKS.has(entityKey(object.name));
    // An administrator looks after all rows, and so is linked to none.
    if (onlyFiles || (/^admin/.test(subject.name) && verb.bond === "does"))
      claims.push({ kind: "entity", name: object.name });
    else if (!object.owner || verb.bond === "has" || !isValue(object))
      claims.push(
        link(
          clause,
          subject,
          object.own && !object.many && !isValue(object) && verb.word !== "have" ? "does" : verb.bond,
          object,
        ),
      );
    for (const place of [...places.map((phrase) => phrase.object), ...(topic && verb.bond === "does" ? [topic] : [])]) {
      claims.push(link(clause, object, "near", place));
      if (place.own) claims.push({ ...link(clause, subject, "does", place), verb: "own", firm: false });
    }
  }
  return claims;
}

function claimsOfClause(clause: Clause, setting: Setting): Claim[] {
  const { verb, objects, phrases } = clause;
  if (verb.negated) return [];
  if (clause.subjects.every((subject) => isKeeper(subject, setting))) return keeperClaims(clause);
  // `The date and amount of each payment are recorded`
  const subjects = withOwners(clause.subjects, verb.passive && KEEPING.has(verb.word) ? clause.topic : undefined);
  const places = phrases.map(({ object }) => object);
  const isForeign = ({ owner }: Mention): boolean => !owner || !isKeeper(owner, setting);
  const mentioned = [...subjects, ...(verb.bond === "has" ? [] : objects), ...places].filter(isForeign);
  const inside = {
    ...clause,
    objects: objects.filter((object) => !isKeeper(object, setting) || isValue(object) || !BUSINESSES.has(object.name)),
    phrases: phrases.filter(({ object }) => !isKeeper(object, setting)),
  };
  return [
    ...ownership(mentioned),
    ...subjects
      .filter(({ name }) => !NEVER_ENTITIES.has(entityKey(name)))
      .flatMap((subject) => subjectClaims(inside, subject)),
  ];
}

/** `When a user edits a page, a revision is made`: the revision refers to both. */
function consequences(clauses: readonly Clause[]): Link[] {
  const cause = clauses.find(({ passing }) => passing);
  const effect = clauses.find(({ passing }) => !passing);
  if (!cause || !effect || effect.phrases.length || !/^(create|generate|record|log|open|issue)$/.test(effect.verb.word))
    return [];
  const [made] = effect.verb.passive ? effect.subjects : effect.objects;
  return made
    ? [...cause.subjects, ...cause.objects].map((end) => ({ ...link(effect, made, "near", end), firm: false }))
    : [];
}

/** Brackets that hold a sentence, or the fields in `line items (quantity, price)`. */
function bracketed(clauses: readonly Clause[], setting: Setting): Claim[] {
  return clauses
    .flatMap(({ subjects, objects }) => [...subjects, ...objects])
    .flatMap((mention): Claim[] => {
      const { name, note = "" } = mention;
      if (isClauseAt(wordsOf(note), 0)) return claimsOf(note, setting).claims;
      const items = note.split(/, | and /);
      if (isValue(mention) || items.length < 2 || items.filter(namesValue).length < items.length / 2) return [];
      mention.note = undefined;
      return listedClaims(name, note) ?? [];
    });
}

/** What a sentence says, and what a later `it` would stand for. */
export function claimsOf(sentence: string, setting: Setting): { claims: Claim[]; earlier?: Mention; made?: Mention } {
  let { earlier, made } = setting;
  const claims = rewritten(sentence)
    .split(/;(?![^()]*\))| [-–—] /)
    .flatMap((part) => {
      const before = made ?? earlier;
      const words = wordsOf(part);
      const isList =
        before &&
        part.includes(",") &&
        !isClauseAt(words, 0) &&
        !!mentionAt(words, 0).mention?.bare &&
        namesValue(words[0]?.text ?? "");
      if (isList) return listedClaims(before.name, part) ?? [];
      const clauses = clausesOf(words, earlier);
      const main = clauses.find(({ passing }) => !passing);
      const subject = main?.subjects.find((mention) => !isKeeper(mention, setting)) ?? main?.topic ?? main?.objects[0];
      made =
        main?.verb.bond === "does" || main?.subjects.length === 0 ? main.objects.find((it) => !isValue(it)) : undefined;
      earlier = subject?.owner ?? (subject && !isValue(subject) ? subject : earlier);
      const aside = bracketed(clauses, setting);
      const said = clauses.flatMap((clause) => {
        const goesOn = clause.subjects.length === 0 && clause.verb.word !== "have" && clause.objects.some(isValue);
        return claimsOfClause(
          goesOn ? { ...clause, topic: clause.topic ?? (clause.phrases.length ? undefined : before) } : clause,
          setting,
        );
      });
      return [...said, ...aside, ...consequences(clauses)];
    });
  return { claims, earlier, made };
}
