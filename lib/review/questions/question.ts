import type { Edit } from "@/lib/schema/edits/edit";
import type { Stage } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import type { Notice } from "@/lib/schema/outcome";

export interface Option {
  /** Stored with the decision, so it never changes. */
  id: string;
  /** Reads as the decision in the brief. */
  label: string;
  gain: string;
  cost: string;
  /** Absent where the answer changes no table. */
  edit?: Edit;
  /** What the edit cannot carry over. */
  losses?: () => Notice[];
}

/** Something that the recommendation depends on, and that only the team knows. */
export interface Factor {
  id: string;
  label: string;
  /** The first is assumed. Without any, the factor is free text. */
  values?: readonly string[];
  placeholder?: string;
}

/** By factor id. */
export type Facts = Readonly<Record<string, string | undefined>>;

export interface Question {
  /** Stored with the decision, so it never changes. */
  topic: string;
  stage: Stage;
  /** A word or two, for lists. */
  title: string;
  text: string;
  factors?: readonly Factor[];
  /** The factors' values as a sentence, which the brief records with any answer. */
  premise?: string;
  options: readonly Option[];
  recommended: { choice: string; reason: string };
  /** What the schema does today, and what shows it. */
  found: { choice: string; evidence: string };
}

export interface Situation {
  design: Design;
  /** The schema was made elsewhere, so its answers are read from it and only confirmed. */
  established: boolean;
  facts: Facts;
}

/** The questions on one matter that the design leaves open: none, one, or one for each object concerned. */
export type Asker = (situation: Situation) => Question[];

/** `3 of 5 tables`. */
export function share(part: number, whole: number, noun: string): string {
  return `${part.toLocaleString("en")} of ${whole.toLocaleString("en")} ${noun}${whole === 1 ? "" : "s"}`;
}
