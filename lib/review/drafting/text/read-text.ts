import type { TextFile } from "@/lib/schema/outcome";
import { entityKey } from "../entity-key";
import { namesValue } from "../field-types";
import type { Draft } from "../proposal";
import { candidatesOf, type Sourced } from "./candidates";
import type { Claim, Statement } from "./claim";
import { claimsOf, listedClaims } from "./grammar";
import { statementsOf } from "./statements";

const SECTION =
  /\b(overview|introduction|background|requirements?|goals?|scope|notes?|rules|stories|features?|summary|model|entities|relationships?|relations|constraints|assumptions|questions|criteria|functional|fields|attributes)$/i;
const DEFINITION = /^([\p{L}_ -]{1,40}?)(?: ?: | [-–—] )(.+)$/u;
const VERB = /\b(is|are|has|have|can|may|must|should|will|belongs?|want)\b/i;

/** `Customer`, `2. Customers table` and `Each customer has` all head a list of a customer's fields. */
function ownerIn(heading: string | undefined): string | undefined {
  const name = heading
    ?.replace(/^[\d. ]+|^(each|every|an?|the) /gi, "")
    .replace(/ (table|entity|fields|(has|have|contains?|stores?)( the following.*)?)$/i, "");
  return name && name.split(" ").length <= 3 && !SECTION.test(name) && !VERB.test(name) ? entityKey(name) : undefined;
}

function claimsIn({ text, under, listed }: Statement, earlier: string | undefined): Claim[] {
  const owner = ownerIn(under);
  const [, term, definition] = DEFINITION.exec(text) ?? [];
  const defined = ownerIn(term);
  if (term && definition && defined) {
    const isField = owner && listed && (namesValue(defined) || !/^\p{Lu}/u.test(term) || !definition.includes(","));
    if (isField) return listedClaims(owner, `${term} (${definition.replace(/[()]/g, " ")})`);
    if (!VERB.test(definition)) return listedClaims(defined, definition);
    return claimsOf(VERB.exec(definition)?.index === 0 ? `each ${defined} ${definition}` : definition, defined);
  }
  const bare = text.replace(/\([^()]*\)/g, "");
  if (owner && listed && VERB.exec(bare)?.index === 0 && !/^\w+ \w+\s*$/.test(bare))
    return claimsOf(`it ${text}`, owner);
  const isShort = bare.split(/,| and /).every((item) => item.trim().split(" ").length <= 3);
  if (owner && listed && isShort && !VERB.test(bare.replace(/^is /i, "")))
    return listedClaims(owner, text.replace(/^is /i, "is_"));
  return claimsOf(text, earlier ?? owner);
}

/** Candidates from requirements in English: prose, Markdown or user stories. */
export function readRequirements(files: readonly TextFile[]): Draft {
  const claims: Sourced[] = [];
  const statements = files.flatMap(({ path, text }) => statementsOf(text).map((statement) => ({ ...statement, path })));
  let earlier: string | undefined;
  for (const statement of statements) {
    const found = claimsIn(statement, earlier);
    claims.push(...found.map((claim) => ({ ...claim, sentence: statement.text })));
    earlier = found.find((claim) => claim.kind === "link")?.subject ?? earlier;
  }
  const proposal = candidatesOf(claims);
  const known = new Set(proposal.entities.map(({ name }) => name));
  const used = new Set(
    claims
      .filter(
        (claim) => claim.kind === "trait" || known.has(entityKey(claim.kind === "link" ? claim.subject : claim.name)),
      )
      .map(({ sentence }) => sentence),
  );
  const notices = statements
    .filter(({ text }) => !used.has(text))
    .map(({ path, line, text }) => ({
      level: "info" as const,
      file: path,
      line,
      message: `Nothing was taken from “${text}”`,
    }));
  return { proposal, notices };
}
