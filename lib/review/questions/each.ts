import { choiceOn } from "../conventions/standing";
import type { Option, Question, Situation } from "./question";

const MOST_ASKED_SINGLY = 6;

const ONE_BY_ONE: Option = {
  id: "each",
  label: "Decide for each one",
  gain: "Each gets the shape that suits it.",
  cost: "One more question for each.",
};

/**
 * A question for each subject. Where that would wear the team out, one question comes first: keep them all as they
 * are, or go through them.
 */
export function askOfEach<Subject>(
  { design, established }: Situation,
  matter: string,
  subjects: Subject[],
  idOf: (subject: Subject) => string,
  ask: (topic: string, subjects: Subject[]) => Question,
): Question[] {
  const singly = (): Question[] => subjects.map((subject) => ask(`${matter}:${idOf(subject)}`, [subject]));
  const choice = choiceOn(design, matter);
  if (subjects.length <= (established ? 1 : MOST_ASKED_SINGLY) && (!choice || subjects.length < 2)) return singly();
  const all = ask(matter, subjects);
  const asTheyAre = all.options.filter(({ id }) => id === all.found.choice).map(({ edit, ...option }) => option);
  const recommended =
    all.recommended.choice === all.found.choice
      ? all.recommended
      : { choice: ONE_BY_ONE.id, reason: all.recommended.reason };
  return [{ ...all, options: [...asTheyAre, ONE_BY_ONE], recommended }, ...(choice === ONE_BY_ONE.id ? singly() : [])];
}
