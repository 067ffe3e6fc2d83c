// Which nouns are other names for an entity: its short form, or a role that its rows can have.
import { groupBy } from "@/lib/schema/lookup";
import type { Mention, Sourced } from "./claim";
import { describedIn, nounsIn } from "./entities";
import { valuesIn } from "./fields";
import { headOf, keyOf } from "./nouns";
import { PEOPLE, ROLES } from "./vocabulary";

/** The entity that a noun stands for, and what the noun adds: `user` as `assignee`, `address` as `billing address`. */
export interface Referent {
  entity: string;
  role?: string;
}

interface Entities {
  /** Each with the sentence that brought it in. */
  sentences: ReadonlyMap<string, string>;
  referentOf: (mention: Mention) => Referent | undefined;
}

const PERSON_LIKE = /(er|or|ent|ant|ist|ian|ee)$/;
const ROLE_HOLDERS = [...PEOPLE, "customer", "client", "contact"];

/** `report` after `expense report` is its short form, and `support agent` beside a described `agent` is that agent. */
function shortAndLongForms(
  claims: readonly Sourced[],
  nouns: readonly string[],
  described: ReadonlySet<string>,
): Map<string, Referent> {
  const links = claims.filter((claim) => claim.kind === "link");
  const linked = new Set(links.map(({ subject, object }) => [keyOf(subject.name), keyOf(object.name)].sort().join()));
  const said = groupBy(links, ({ subject }) => keyOf(subject.name));
  const sentencesOn = (noun: string): number => new Set(said.get(noun)?.map(({ sentence }) => sentence)).size;
  const places = new Map(nouns.map((noun, at) => [noun, at]));
  const isShortFor = (head: string, long: string): boolean => {
    if ((places.get(long) ?? 0) > (places.get(head) ?? Infinity)) return false;
    if (!described.has(head)) return true;
    return !described.has(long) && !(PERSON_LIKE.test(head) && sentencesOn(head) > sentencesOn(long));
  };
  const forms = new Map<string, Referent>();
  const compounds = nouns.filter((noun) => noun.includes(" ") && !/^(sub|child) /.test(noun));
  for (const [head, longs] of groupBy(compounds, headOf)) {
    // Two that a sentence relates, as `order` and `back order` may be, are two entities.
    const apart = longs.filter((long) => !linked.has([head, long].sort().join()));
    const [only, rival] = apart;
    if (only && !rival && isShortFor(head, only)) forms.set(head, { entity: only });
    else if (places.has(head)) for (const long of apart) if (!described.has(long)) forms.set(long, { entity: head });
  }
  return forms;
}

/** A noun that has fields of its own stays an entity, whatever else it is said to be. */
function aliasesIn(
  claims: readonly Sourced[],
  nouns: ReadonlyMap<string, string>,
  described: ReadonlySet<string>,
): Map<string, Referent> {
  const aliases = shortAndLongForms(claims, [...nouns.keys()], described);
  const alias = (noun: string, entity: string, role?: string): void => {
    if (noun !== entity && nouns.has(entity) && !aliases.has(entity) && !described.has(noun))
      aliases.set(noun, { entity, role });
  };
  for (const claim of claims) {
    if (claim.kind === "role" && ROLE_HOLDERS.includes(keyOf(claim.of)))
      alias(keyOf(claim.name), keyOf(claim.of), keyOf(claim.name));
  }
  const person = PEOPLE.find((name) => nouns.has(name));
  for (const role of ROLES) {
    // A library's authors are not its members.
    if (person && !aliases.has(role) && (person === "user" || role !== "author")) alias(role, person, role);
  }
  for (const noun of nouns.keys()) alias(noun, noun.replace(/^(sub ?|child )/, ""));
  return aliases;
}

export function entitiesIn(claims: readonly Sourced[]): Entities {
  const described = describedIn(claims);
  const sentences = nounsIn(claims, described);
  const aliases = aliasesIn(claims, sentences, described);
  for (const alias of aliases.keys()) sentences.delete(alias);
  const named = (key: string): Referent | undefined => {
    const referent = aliases.get(key) ?? { entity: key };
    return sentences.has(referent.entity) ? referent : undefined;
  };
  const byHead = (key: string): Referent | undefined => {
    const head = headOf(key);
    const mayBeRole = !aliases.has(key) && key !== "email address" && !key.includes(" of ");
    return mayBeRole && (sentences.has(head) || ROLES.has(head)) ? named(head) : undefined;
  };
  const referentOf = ({ name, note = "" }: Mention): Referent | undefined => {
    const key = keyOf(name.replace(/ id$/, ""));
    if (valuesIn(note).length > 0) return undefined;
    if (sentences.has(key)) return { entity: key };
    const other = named(keyOf(note.replace(/^(an?|another) /, ""))) ?? byHead(key);
    return other ? { entity: other.entity, role: key } : named(key);
  };
  return { sentences, referentOf };
}
