import { originOf } from "@/lib/schema/edits/review-notes";
import type { Design } from "@/lib/schema/model";
import { tablesIn } from "../conventions/convention";
import { choiceOn, SETTLED_BY_PROFILE } from "../conventions/standing";
import { askDatabase } from "./database";
import { askJson } from "./json";
import { askCompliance, askDeletion, askTimestamps } from "./lifecycle";
import type { Asker, Facts, Question } from "./question";
import { askManyToMany, askSnapshot } from "./relations";
import { askNaming, askTenancy } from "./tables";
import { askEnums, askIds, askMoney, askProfile } from "./types";

/** In the order of asking: an answer may settle or raise the questions after it. */
const ASKERS: readonly Asker[] = [
  askDatabase,
  askProfile,
  askNaming,
  askIds,
  askTenancy,
  askTimestamps,
  askDeletion,
  askMoney,
  askEnums,
  askJson,
  askManyToMany,
  askSnapshot,
  askCompliance,
];

/** Whether the schema was made elsewhere: imported, or taken from a template. */
export function isEstablished({ review }: Design): boolean {
  return ["imported", "template"].includes(originOf(review));
}

/** The questions that apply to the design, answered or not. */
export function questionsOf(design: Design, facts: Facts = {}, established = isEstablished(design)): Question[] {
  if (tablesIn(design).length === 0) return [];
  const settled = choiceOn(design, "profile") === "ent-proto3" ? SETTLED_BY_PROFILE : [];
  return ASKERS.flatMap((ask) => ask({ design, established, facts })).filter(({ topic }) => !settled.includes(topic));
}
