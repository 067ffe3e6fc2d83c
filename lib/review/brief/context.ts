import type { Notice } from "@/lib/schema/outcome";
import type { Verdict } from "../status";
import type { Feature } from "./feature";

/** What the brief says besides the design. Whatever is absent is left unsaid, never reported as clean. */
export interface BriefContext {
  verdicts?: readonly Verdict[];
  /** Without it the brief is marked as a draft. `at` is an ISO 8601 time. */
  signer?: { who: string; at: string };
  releaseNumber?: number;
  /** From writing the schema files. */
  notices?: readonly Notice[];
  /** Of the migration from the previous release, the gravest first. */
  hazards?: readonly { level: string; message: string }[];
  /** The outcome of running the migration, in a sentence. */
  rehearsal?: string;
  /** Limits the brief to some of the tables. Approvals are still those of the whole design. */
  feature?: Feature;
  /** The brief that was signed, when this is a part of it. Its checklist stands for the verdicts of that day. */
  signedBrief?: string;
  /** SQL for the optional appendix. */
  draftDdl?: string;
}
