import { groupBy } from "@/lib/schema/lookup";
import type { Proposal, ProposedEntity } from "../proposal";
import type { Link, Sourced } from "./claim";
import { entitiesIn, type Referent } from "./referents";
import { applyTraits, fieldsOf } from "./fields";
import { headOf, isValue } from "./nouns";
import { relationsOf, type Pairing } from "./relations";
import { DOUBTFUL, NEVER_ENTITIES } from "./vocabulary";

function isField({ bond, object, firm }: Link): boolean {
  if (bond === "near" || (bond === "belongs" && !firm)) return false;
  if (isValue(object))
    return bond === "has" || !/^(year|time|date|minute|hour|second|order|name)s?$/.test(object.name) || !object.many;
  const head = headOf(object.name);
  return (
    bond === "has" && (!!firm || !!object.note || !(object.many || NEVER_ENTITIES.has(head) || DOUBTFUL.has(head)))
  );
}

/** The role of the end that the other refers to. */
function roleIn({ bond, object: { many } }: Link, subject: Referent, object: Referent): string | undefined {
  if (many && bond !== "belongs") return subject.role;
  return object.role ?? (bond === "does" ? subject.role : undefined);
}

/**
 * Decides, with the whole text in view, which nouns are entities, which are fields, and how they are related. `used`
 * holds the sentences that had a part in that.
 */
export function candidatesOf(claims: readonly Sourced[]): { proposal: Proposal; used: Set<string> } {
  const { sentences, referentOf } = entitiesIn(claims);
  const pairings: Pairing[] = [];
  const described: Omit<Pairing, "object">[] = [];
  const taken: Omit<Pairing, "object">[] = [];
  for (const link of claims.filter((claim) => claim.kind === "link")) {
    const subject = referentOf({ name: link.subject.name });
    if (!subject || link.object.name === `${subject.entity} id`) continue;
    const object = /^parent( id)?$/.test(link.object.name) ? { entity: subject.entity } : referentOf(link.object);
    if (!object && !isField(link)) continue;
    const said = { link, subject: subject.entity };
    taken.push(said);
    if (object) pairings.push({ ...said, object: object.entity, role: roleIn(link, subject, object) });
    else described.push(said);
  }
  const fieldLinks = groupBy(described, ({ subject }) => subject);
  // A sentence about an entity says more of its purpose than one that only names it.
  const about = groupBy(
    taken.filter(({ link }) => link.bond !== "near"),
    ({ subject }) => subject,
  );
  const entities = [...sentences].map(([name, sentence]): ProposedEntity => ({
    name,
    purpose: about.get(name)?.[0]?.link.sentence ?? sentence,
    fields: fieldsOf(fieldLinks.get(name)?.map(({ link }) => link) ?? []),
    sentence,
  }));
  const used = new Set([
    ...sentences.values(),
    ...taken.map(({ link }) => link.sentence),
    ...applyTraits(entities, claims),
  ]);
  return { proposal: { entities, relations: relationsOf(pairings, (name) => sentences.has(name)) }, used };
}
