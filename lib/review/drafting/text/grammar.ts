import type { Bond, Claim, Mention } from "./claim";
import { readMention, segmentsOf, verbAfterSubject } from "./phrases";
import { KEEPER, rewritten } from "./rewrite";
import {
  AUXILIARIES,
  COPULAS,
  DETERMINERS,
  FILLERS,
  isPlural,
  PREPOSITIONS,
  RELATIVES,
  STOPS,
  wordsOf,
  type Word,
} from "./words";

const HAVING =
  /^(has|have|(contain|include|store|record|hold|list|keep|track|need|require|own|offer|show|feature)s?|carry|carries|specify|specifies)$/;
const BELONGING = /^(belongs?|references?|refers?|covers?|concerns?|uses?|attends?|joins?|takes?)$/;
const DESCRIBING = /^(identified|described|defined)$/;
const PRONOUNS = ["it", "they", "each"];

interface Verb {
  bond: Bond;
  word: string;
  optional: boolean;
}

/** The verb that the words begin with, with its helpers and its preposition, and the words after it. */
function readVerb(words: readonly Word[]): { verb: Verb; rest: Word[] } {
  const length = words.findIndex(({ text }) => !AUXILIARIES.has(text) && !FILLERS.has(text));
  const helpers = words.slice(0, length === -1 ? undefined : length).map(({ text }) => text);
  const optional = helpers.some((text) => ["may", "might", "can", "optionally"].includes(text));
  const after = words.slice(helpers.length);
  const passive = helpers.some((text) => COPULAS.has(text));
  if (!passive && helpers.some((text) => text === "has" || text === "have")) {
    return { verb: { bond: "has", word: "has", optional }, rest: after };
  }
  const word = after[0]?.text ?? "";
  const preposition = after.slice(0, 3).findIndex(({ text }) => PREPOSITIONS.has(text));
  const governs =
    preposition !== -1 &&
    !after.slice(0, preposition).some(({ text }) => DETERMINERS.has(text) || (text !== word && isPlural(text)));
  if (governs && (passive || preposition === 1)) {
    return {
      verb: { bond: DESCRIBING.test(word) ? "has" : "belongs", word, optional },
      rest: after.slice(preposition + 1),
    };
  }
  // `An invoice is a request for payment` defines its subject, and links it to nothing.
  if (passive) return { verb: { bond: "near", word, optional }, rest: word.endsWith("ed") ? after.slice(1) : [] };
  const bond = HAVING.test(word) ? "has" : BELONGING.test(word) ? "belongs" : "does";
  return { verb: { bond, word, optional }, rest: after.slice(1) };
}

function beginsWithVerb([first, second]: readonly Word[]): boolean {
  if (!first || !second || DETERMINERS.has(first.text)) return false;
  if (AUXILIARIES.has(first.text) || FILLERS.has(first.text) || BELONGING.test(first.text)) return true;
  if (PREPOSITIONS.has(first.text)) return false;
  return DETERMINERS.has(second.text) || (first.verbLike && PREPOSITIONS.has(second.text) && second.text !== "of");
}

/** Reads one sentence from left to right, remembering whom and what each phrase is about. */
class Reader {
  readonly claims: Claim[] = [];
  private subjects: string[] = [];
  /** Whom the next bare phrase is about: the subjects, or an object that `with` has begun to describe. */
  private owners: string[] = [];
  private verb: Verb | undefined;
  private object: Mention | undefined;

  constructor(private readonly earlier: string | undefined) {}

  /** Whether the segment began a clause. */
  clause(segment: Word[], others: string[], sure: boolean): boolean {
    const isPronoun = PRONOUNS.includes(segment[0]?.text ?? "") && beginsWithVerb(segment.slice(1));
    const at = isPronoun ? 1 : verbAfterSubject(segment, sure);
    const meant = segment[0]?.text === "each" ? this.object?.name : this.subjects[0];
    const name = isPronoun ? (meant ?? this.earlier) : readMention(segment.slice(0, at)).mention?.name;
    if (at === undefined || !name) return false;
    this.subjects = [...others, name];
    this.predicate(segment.slice(at));
    return true;
  }

  continue(segment: Word[]): void {
    const [first, ...rest] = segment;
    if (RELATIVES.has(first?.text ?? "") || PREPOSITIONS.has(first?.text ?? "")) this.tail(segment);
    else if (beginsWithVerb(segment)) this.predicate(segment);
    else if (first && !this.clause([first, ...rest], [], true)) this.objectOf(segment);
  }

  private predicate(words: Word[]): void {
    const { verb, rest } = readVerb(words);
    this.verb = verb;
    this.owners = this.subjects;
    this.objectOf(rest);
  }

  private link(subject: string, object: Mention, { bond, word, optional }: Verb): void {
    this.claims.push(
      subject === KEEPER
        ? { kind: "entity", name: object.name }
        : { kind: "link", subject, bond, verb: word, object, optional },
    );
  }

  private objectOf(words: Word[]): void {
    const { mention, rest } = readMention(words);
    if (!mention || !this.verb) return;
    for (const owner of this.owners) this.link(owner, mention, this.verb);
    this.object = mention;
    this.tail(rest);
  }

  /** What follows an object: `with a quantity`, `for a room`, `which has`. */
  private tail(words: Word[]): void {
    const start = words.findIndex(({ text }) => PREPOSITIONS.has(text) || RELATIVES.has(text) || STOPS.has(text));
    const lead = words[start]?.text ?? "";
    const rest = words.slice(start + 1);
    const { object, verb } = this;
    if (start === -1 || STOPS.has(lead) || !object || !verb) return;
    if (RELATIVES.has(lead)) {
      this.subjects = [object.name];
      return beginsWithVerb(rest) ? this.predicate(rest) : undefined;
    }
    const isPart = verb.bond === "does" || (verb.bond === "has" && object.many);
    if (lead === "with") {
      this.verb = { bond: "has", word: "has", optional: false };
      if (isPart) this.owners = [object.name];
      return this.objectOf(rest);
    }
    const { mention, rest: further } = readMention(rest);
    if (!mention) return;
    for (const owner of isPart ? [object.name] : this.owners) {
      this.link(owner, mention, { bond: "near", word: verb.word, optional: false });
    }
    this.tail(further);
  }
}

const TRAIT =
  /^(?:(?:an?|each|the) )?(?:([\p{L} ]{1,40})'s )?([\p{L} -]{1,40}?) (?:is|are|must be|should be) (unique|optional)\b/iu;

/** What a sentence says. `earlier` is the subject of the one before, which `it` stands for. */
export function claimsOf(sentence: string, earlier: string | undefined): Claim[] {
  const [, subject, field, trait] = TRAIT.exec(sentence.toLowerCase()) ?? [];
  if (field && !/\b(has|have|and|that|which)\b/.test(field)) {
    return [{ kind: "trait", subject: subject ?? earlier, field, trait: trait === "unique" ? trait : "optional" }];
  }
  const segments = segmentsOf(wordsOf(rewritten(sentence)));
  const reader = new Reader(earlier);
  const others: string[] = [];
  let begun = false;
  for (const segment of segments) {
    const opening = segment[0]?.text ?? "";
    if (segment.some(({ text }) => ["not", "never", "cannot", "no"].includes(text))) break;
    if (STOPS.has(opening)) continue;
    if (begun) reader.continue(segment);
    else begun = reader.clause(segment, others, false);
    // `Customers and suppliers have ...`
    const { mention, rest } = readMention(segment);
    if (!begun && mention?.many && rest.length === 0) others.push(mention.name);
  }
  return reader.claims;
}

/** The fields in a list such as `name, email (unique), date of birth`. */
export function listedClaims(subject: string, list: string): Claim[] {
  return segmentsOf(wordsOf(list)).flatMap((segment): Claim[] => {
    const { mention: object } = readMention(segment);
    return object ? [{ kind: "link", subject, bond: "has", verb: "has", object, optional: false }] : [];
  });
}
