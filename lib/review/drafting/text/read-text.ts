import pluralize from "pluralize";
import type { TextFile } from "@/lib/schema/outcome";
import { entityKey } from "../entity-key";
import { namesValue, typeSpelled } from "../field-types";
import { DRAFT_LIMITS } from "../limits";
import type { Draft } from "../proposal";
import { candidatesOf } from "./candidates";
import type { Claim, Mention, Sourced, Statement } from "./claim";
import { claimsOf, type Setting } from "./meaning";
import { cardinalityClaims, fieldClaim, listedClaims, rowClaims } from "./notation";
import { isClauseAt, isVerbAt } from "./phrases";
import { statementsOf } from "./statements";
import { wordsOf } from "./words";

const SECTION =
  /\b(overview|introduction|background|context|requirements?|goals?|scope|notes?|rules|story|stories|epic|features?|summary|model|schema|entities|tables|concepts|glossary|relationships?|relations|constraints|assumptions|criteria|functional|fields|attributes|data|details|flow|works|example|author|status|date|version|subject|from|to|stack|personas|roles|screens|pages)$/i;
const DEFINITION = /^([\p{L}_ -]{1,40}?)(?: ?: | [-–—=] | ?[({](?=[^()]*,.*[)}]\.?$))(.+?)$/u;
const VERB = /\b(is|are|has|have|can|may|must|should|will|shall|belongs?|want)\b/i;

/** `Customer`, `2. Customers table` and `Each customer has` all head a list of a customer's fields. */
function ownerIn(heading: string | undefined): string | undefined {
  const name = heading
    ?.replace(/^[\d. ]+/, "")
    .replace(/^((for )?(each|every)|an?|the|(table|entity|model):?) /i, "")
    .replace(
      /,? (table|entity|fields|(we )?((must|should|will) )?(has|have|contains?|includes?|stores?|records?|needs?|keep)( the following.*)?)$/i,
      "",
    );
  const isName = name && /^[\p{L}_-]+( [\p{L}_-]+){0,2}$/u.test(name);
  return isName && !SECTION.test(name) && !VERB.test(name) ? entityKey(name) : undefined;
}

class Reading {
  private earlier: Mention | undefined;
  private made: Mention | undefined;
  private section: string | undefined;

  constructor(private readonly isOneOfMany: Setting["isOneOfMany"]) {}

  private readonly prose = (text: string): Claim[] => {
    const signed = cardinalityClaims(text);
    if (signed) return signed;
    const { claims, earlier, made } = claimsOf(text, {
      earlier: this.earlier,
      made: this.made,
      isOneOfMany: this.isOneOfMany,
    });
    [this.earlier, this.made] = [earlier, made];
    return claims;
  };

  /** What is said of something with no subject: `belongs to a survey`, `a switch in a project`, `name, city`. */
  private about(name: string, text: string): Claim[] {
    const words = wordsOf(text);
    [this.earlier, this.made] = [{ name }, undefined];
    if (isVerbAt(words, 0) && words.length > 2) return this.prose(`it ${text}`);
    const listed = VERB.test(text.replace(/^is |\(.*\)/gi, "")) ? undefined : listedClaims(name, text);
    return listed ?? (isClauseAt(words, 0) ? this.prose(text) : this.prose(`it is ${text}`));
  }

  private definition(term: string, text: string, { under, listed }: Statement): Claim[] | undefined {
    const [owner, defined] = [ownerIn(under), ownerIn(term)];
    const isField = namesValue(term) || !!typeSpelled(text) || !text.includes(",") || / or /.test(text);
    if (owner && listed && isField && term.split(" ").length <= 3)
      return [fieldClaim(owner, term, text.replace(/[()]/g, " "))];
    if (/^(fields|attributes|columns|properties)$/i.test(term))
      return listedClaims(owner ?? this.earlier?.name ?? "", text);
    if (!defined) return undefined;
    const isGloss = /^(an?|the|one) [^,]*($|, \w+ed )/i.test(text) && !isClauseAt(wordsOf(text), 0);
    if (!isGloss && namesValue(defined)) return undefined;
    if (!isGloss) return text.includes(" ") ? this.about(defined, text) : [];
    return [{ kind: "entity", name: defined }, ...this.prose(`each ${defined} is ${text}`)];
  }

  claimsIn(statement: Statement): Claim[] {
    const { text, under, listed, cells, aside } = statement;
    const owner = ownerIn(under);
    if (under !== this.section && owner) this.earlier = { name: owner };
    this.section = under;
    if (aside || (text.endsWith("?") && text.includes(" "))) return [];
    if (cells) return rowClaims(cells, owner, this.prose);
    const signed = cardinalityClaims(text);
    if (signed) return signed;
    const [whole = "", term, rest] = DEFINITION.exec(text) ?? [];
    if (term && rest && !VERB.test(term) && !(isClauseAt(wordsOf(term), 0) && term.split(" ").length > 2)) {
      const isBracketed = /^ ?[({]/.test(whole.slice(term.length));
      const claims = this.definition(term, isBracketed ? rest.replace(/[)}]\.?$/, "") : rest, statement);
      if (claims) return claims;
      if (!isBracketed && SECTION.test(term)) return this.prose(rest);
    }
    const words = wordsOf(text);
    if (owner && listed && !(isClauseAt(words, 0) && !isVerbAt(words, 0))) return this.about(owner, text);
    return this.prose(/^(has|have|belongs|contains|can|may) /i.test(text) ? `it ${text}` : text);
  }
}

function countableIn(files: readonly TextFile[]): Setting["isOneOfMany"] {
  const text = files.map((file) => file.text.toLowerCase()).join("\n");
  const words = new Set(text.match(/\p{L}+/gu));
  const each = new Set(text.match(/(?<=\b(?:each|every|per) )\p{L}+/gu));
  return (name) => each.has(name) || words.has(pluralize(name));
}

/** Candidates from requirements in English: prose, Markdown or user stories. */
export function readRequirements(files: readonly TextFile[]): Draft {
  const reading = new Reading(countableIn(files));
  const statements = files.flatMap(({ path, text }) => statementsOf(text).map((statement) => ({ ...statement, path })));
  const claims = statements.flatMap((statement) =>
    reading
      .claimsIn(statement)
      .slice(0, DRAFT_LIMITS.fields)
      .map((claim): Sourced => ({ ...claim, sentence: statement.text })),
  );
  const { proposal, used } = candidatesOf(claims);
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
