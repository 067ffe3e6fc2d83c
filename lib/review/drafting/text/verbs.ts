import type { Bond } from "./claim";
import {
  AUXILIARIES,
  baseForm,
  BELONGING,
  COPULAS,
  DESCRIBING,
  DETERMINERS,
  FILLERS,
  HAVING,
  isParticiple,
  JOINERS,
  LOOKING,
  MAKING,
  NEGATIONS,
  PARTICLES,
  PREPOSITIONS,
} from "./vocabulary";
import type { Word } from "./words";

export interface Verb {
  /** In its base form. `be` when a noun follows, and the adjective when one does. */
  word: string;
  bond: Bond;
  passive: boolean;
  optional: boolean;
  negated: boolean;
}

const isHelper = ({ text }: Word): boolean => AUXILIARIES.has(text) || FILLERS.has(text) || NEGATIONS.has(text);

/** Of `create, edit or delete`, the one that says most about what is stored. */
function tellingVerb(words: readonly Word[], from: number): { word: string; end: number } {
  const listed = [words[from]?.text ?? ""];
  let end = from + 1;
  for (;;) {
    const at = JOINERS.has(words[end]?.text ?? "") ? end + 1 : end;
    const next = words[at];
    if (!next || next.verb === "no" || isHelper(next) || (at === end && !words[end - 1]?.pause)) break;
    listed.push(next.text);
    end = at + 1;
  }
  const forms = listed.flatMap((text) => text.split("/")).map(baseForm);
  const word = forms.find((form) => MAKING.has(form)) ?? forms.find((form) => !LOOKING.has(form)) ?? forms[0] ?? "";
  return { word, end: PARTICLES.has(words[end]?.text ?? "") ? end + 1 : end };
}

/** The verb that begins here, with its helpers, and where its objects begin. */
export function verbAt(words: readonly Word[], from: number): { verb: Verb; end: number } {
  let at = from;
  while (words[at] && isHelper(words[at] as Word)) at++;
  const helpers = words.slice(from, at).map(({ text }) => text);
  const main = words[at]?.text ?? "";
  const mood = {
    optional: helpers.some((text) => ["may", "might", "can", "could", "optionally", "sometimes"].includes(text)),
    negated: helpers.some((text) => NEGATIONS.has(text)),
  };
  const last = helpers.findLast((text) => AUXILIARIES.has(text)) ?? "";
  const isPerfect = isParticiple(main) && (!words[at + 1] || DETERMINERS.has(words[at + 1]?.text ?? ""));
  if ((last === "has" || last === "have") && !isPerfect)
    return { verb: { ...mood, word: "have", bond: "has", passive: false }, end: at };
  const isNoun = DETERMINERS.has(main) || PREPOSITIONS.has(main) || (main.endsWith("s") && !isParticiple(main));
  if (COPULAS.has(last) && isNoun) {
    const word = last.startsWith("get") ? "get" : "be";
    return { verb: { ...mood, word, bond: "belongs", passive: word === "be" }, end: at };
  }
  const { word, end } = tellingVerb(words, at);
  const next = words[end]?.text ?? "";
  const passive = COPULAS.has(last) || (helpers.length === 0 && isParticiple(main) && PREPOSITIONS.has(next));
  if (passive && DESCRIBING.has(word) && next === "by")
    return { verb: { ...mood, word, bond: "has", passive: false }, end: end + 1 };
  const hangs = passive || BELONGING.has(word) || (PREPOSITIONS.has(next) && next !== "about");
  return { verb: { ...mood, word, bond: hangs ? "belongs" : HAVING.has(word) ? "has" : "does", passive }, end };
}
