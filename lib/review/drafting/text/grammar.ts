import type { Mention } from "./claim";
import { isClauseAt, isVerbAt, mentionAt } from "./phrases";
import { verbAt, type Verb } from "./verbs";
import {
  ASIDES,
  baseForm,
  CONDITIONS,
  DETERMINERS,
  FILLERS,
  HAVING,
  isParticiple,
  JOINERS,
  KEEPING,
  LOOKING,
  PREPOSITIONS,
  PRONOUNS,
  RELATIVES,
} from "./vocabulary";
import type { Word } from "./words";

/** One verb with all that it governs. */
export interface Clause {
  /** None when it is `we`, or the sentence is an order: `Store the brand`. */
  subjects: Mention[];
  verb: Verb;
  objects: Mention[];
  /** `to a board`, `by its owner`. */
  phrases: { preposition: string; object: Mention }[];
  /** `For each bike, ...` */
  topic?: Mention;
  /** It follows `when` or `if`, or only describes a noun, and so introduces nothing. */
  passing: boolean;
}

/** Each subject is paired with each object, and each object with each phrase, so longer lists of them are cut short. */
const MOST = { subjects: 8, phrases: 4 };

const WITH: Verb = { word: "have", bond: "has", passive: false, optional: false, negated: false };

/** Reads one sentence from left to right. What it cannot place it passes over, up to the next comma or `and`. */
class Parser {
  readonly clauses: Clause[] = [];
  private at = 0;
  private topic: Mention | undefined;
  private passing = false;
  private lastObject: Mention | undefined;

  constructor(
    private readonly words: readonly Word[],
    private earlier: Mention | undefined,
  ) {}

  private get text(): string {
    return this.words[this.at]?.text ?? "";
  }

  private get paused(): boolean {
    return !!this.words[this.at - 1]?.pause;
  }

  private mention(isSubject = false): Mention | undefined {
    const { mention, end } = mentionAt(this.words, this.at, isSubject);
    this.at = end;
    return mention;
  }

  /** Where the next item of a list would begin. */
  private nextItem(): number | undefined {
    return JOINERS.has(this.text) ? this.at + 1 : this.paused && this.text ? this.at : undefined;
  }

  sentence(): void {
    while (this.text) {
      const from = this.at;
      this.passing = CONDITIONS.has(this.text);
      if (this.passing) this.at++;
      if (JOINERS.has(this.text) || FILLERS.has(this.text) || (from === 0 && this.text === "so")) this.at++;
      else if (PREPOSITIONS.has(this.text)) {
        this.at++;
        this.topic = this.mention();
      } else {
        if (!ASIDES.has(this.text)) this.clause();
        if (this.at === from) this.at++;
        this.skipItem();
      }
    }
  }

  private skipItem(): void {
    const isTurn = (): boolean => CONDITIONS.has(this.text) || ["we", "i"].includes(this.text);
    while (this.text && this.nextItem() === undefined && !isTurn()) this.at++;
  }

  private subjects(): Mention[] | undefined {
    const first = this.text;
    if (PRONOUNS.has(first) || (first === "each" && isVerbAt(this.words, this.at + 1))) {
      this.at++;
      if (["we", "i", "you", "there"].includes(first)) return [];
      const meant = first === "each" ? (this.lastObject ?? this.earlier) : (this.topic ?? this.earlier);
      return meant && [{ name: meant.name, many: first === "they" }];
    }
    const isOrder = KEEPING.has(first) && first !== "have" && (!!this.topic || isVerbAt(this.words, this.at));
    if (isOrder || first === "must") return [];
    const subjects: Mention[] = [];
    for (let subject = this.mention(true); subject; subject = this.mention(true)) {
      subjects.push(subject.own && this.earlier ? { ...subject, owner: this.earlier } : subject);
      const next = this.nextItem();
      if (next === undefined || RELATIVES.has(this.text) || isVerbAt(this.words, next)) break;
      // A word and a comma, such as `Hello,` or `Finally,`, is no subject.
      if (this.paused && subjects.length === 1 && !subject.many && !subject.definite && !subject.owner) subjects.pop();
      this.at = next;
    }
    return subjects.length ? subjects.slice(0, MOST.subjects) : undefined;
  }

  private clause(): void {
    const subjects = this.subjects();
    if (!subjects || !this.text) return;
    const [first] = subjects;
    // `After delivery the customer ...` has no verb before its real subject.
    if (this.passing && DETERMINERS.has(this.text)) {
      this.passing = false;
      return this.clause();
    }
    if (first && !this.passing) this.earlier = first.owner ?? first;
    const describes = isParticiple(this.text) && PREPOSITIONS.has(this.words[this.at + 1]?.text ?? "");
    if (first && (RELATIVES.has(this.text) || describes || PREPOSITIONS.has(this.text))) this.describe(subjects);
    for (let next: number | undefined = this.at; next !== undefined && this.words[next];) {
      this.at = next;
      this.predicate(subjects);
      this.skipItem();
      next = this.nextItem();
      if (next !== undefined && !this.isAnotherVerb(next)) return;
    }
  }

  private isAnotherVerb(at: number): boolean {
    if (/\w{3}ing$/.test(this.words[at]?.text ?? "")) return false;
    return isVerbAt(this.words, at) || (isVerbAt(this.words, at, false) && !isClauseAt(this.words, at));
  }

  /** What stands between a subject and its verb: `who has a name`, `filed by a customer`, `on a post`. */
  private describe(subjects: Mention[]): void {
    if (PREPOSITIONS.has(this.text)) return this.governed(subjects, { ...WITH, word: "be", bond: "near" }, true);
    if (RELATIVES.has(this.text)) this.at++;
    this.predicate(subjects, true);
  }

  private predicate(subjects: Mention[], beforeVerb = false): void {
    const { verb, end } = verbAt(this.words, this.at);
    this.at = end;
    this.governed(subjects, verb, beforeVerb);
  }

  /** The objects and phrases of a verb. `beforeVerb` tells that the sentence's main verb is still to come. */
  private governed(subjects: Mention[], verb: Verb, beforeVerb = false): void {
    const clause: Clause = { subjects, verb, objects: [], phrases: [], topic: this.topic, passing: this.passing };
    this.clauses.push(clause);
    let preposition: string | undefined;
    for (let from = -1; this.text && this.at > from;) {
      from = this.at;
      if (PREPOSITIONS.has(this.text)) {
        const [described] = clause.objects.slice(-1);
        preposition = this.text;
        this.at++;
        if (preposition === "with" && !LOOKING.has(verb.word) && (described ?? verb.bond === "near"))
          return this.governed(described ? [described] : subjects, WITH, beforeVerb);
        // `to track orders`, `by submitting a form`
        const isAction =
          preposition === "to"
            ? isVerbAt(this.words, this.at) && !this.text.endsWith("s")
            : this.text.endsWith("ing") && isVerbAt(this.words, this.at);
        if (isAction) return preposition === "by" ? this.predicate(subjects) : undefined;
      }
      const object = this.mention(beforeVerb);
      if (object) {
        if (!preposition) clause.objects.push(object);
        else if (clause.phrases.length < MOST.phrases) clause.phrases.push({ preposition, object });
        this.lastObject = object;
        if (!beforeVerb) this.afterObject(clause, object);
      }
      const next = this.nextItem();
      if (next === undefined) {
        if (PREPOSITIONS.has(this.text)) continue;
        return;
      }
      if (!this.continuesList(next, verb)) return;
      this.at = next;
      // `an area in hectares and a soil type`
      if (verb.bond === "has" && preposition !== "between") preposition = undefined;
    }
  }

  private continuesList(next: number, verb: Verb): boolean {
    const text = this.words[next]?.text ?? "";
    if (CONDITIONS.has(text) || ASIDES.has(text) || RELATIVES.has(text) || this.text === "but") return false;
    if (PREPOSITIONS.has(text)) {
      const { mention, end } = mentionAt(this.words, next + 1);
      return !mention?.each || !this.words[end] || !isClauseAt(this.words, end);
    }
    return !isVerbAt(this.words, next, verb.bond === "has") && !isClauseAt(this.words, next);
  }

  /** `which has a name`, `raised by a customer`, `showing the date`. */
  private afterObject(clause: Clause, object: Mention): void {
    // In `A rule is a condition attached to a flag`, all that follows is said of the rule.
    const defines = clause.verb.word === "be" && clause.objects[0] === object;
    const about = defines ? clause.subjects : [object];
    if (RELATIVES.has(this.text)) {
      if (!isVerbAt(this.words, this.at + 1) && this.words[this.at + 1]?.verb === "no") return;
      if (isClauseAt(this.words, this.at + 1) && !isVerbAt(this.words, this.at + 1)) return;
      do {
        this.at++;
        this.predicate(about);
      } while (this.text === "and" && !this.paused && isVerbAt(this.words, this.at + 1));
    } else if (
      isParticiple(this.text) &&
      isVerbAt(this.words, this.at) &&
      PREPOSITIONS.has(this.words[this.at + 1]?.text ?? "")
    ) {
      this.predicate(
        this.paused && clause.subjects.length && (clause.verb.passive || clause.verb.bond === "has")
          ? clause.subjects
          : about,
      );
    } else if (this.text.endsWith("ing") && HAVING.has(baseForm(this.text)) && isVerbAt(this.words, this.at)) {
      this.at++;
      this.governed(clause.verb.passive ? clause.subjects : clause.objects.slice(-1), WITH);
    }
  }
}

/** `earlier` is the subject of the sentence before, which `it` stands for. */
export function clausesOf(words: readonly Word[], earlier: Mention | undefined): Clause[] {
  const parser = new Parser(words, earlier);
  parser.sentence();
  return parser.clauses;
}
