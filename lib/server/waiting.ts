import { reviewStatus, type SubjectStatus } from "@/lib/review/status";
import { signingFingerprint } from "@/lib/review/subjects";
import { STAGES, type Stage } from "@/lib/schema/kinds";
import { succeed, type Outcome } from "@/lib/schema/outcome";
import type { Caller, DesignCaller } from "./action";
import { listReleases } from "./releases/stored";
import { currentVerdicts } from "./review";
import { barredStages } from "./rules";

/** Each one's document has to be read, so only the most recently edited are looked at. */
const MOST_DESIGNS = 25;

export interface WaitingReview {
  designId: string;
  name: string;
  step: Stage | "release";
}

/** A request for changes waits for the authors, until they change something. */
function waitsFor(userId: string, { state, subject, verdict, approvals }: SubjectStatus): boolean {
  if (state === "changes-requested") return verdict?.fingerprint !== subject.fingerprint;
  return state !== "approved" && !approvals.some(({ reviewerId }) => reviewerId === userId);
}

async function stepFor(caller: DesignCaller): Promise<WaitingReview["step"] | undefined> {
  const design = await caller.documents.read(caller.designId);
  if (!design.ok) return undefined;
  const { stages } = reviewStatus(design.value, await currentVerdicts(caller));
  const stage = STAGES.find((each) => stages[each].state !== "approved");
  if (!stage) {
    const [latest] = await listReleases(caller);
    return latest?.fingerprint === signingFingerprint(design.value) ? undefined : "release";
  }
  if ((await barredStages(caller)).includes(stage)) return undefined;
  return stages[stage].subjects.some((subject) => waitsFor(caller.user.id, subject)) ? stage : undefined;
}

/** The steps that the user could approve or sign now, in designs that they share with another reviewer. */
export async function waitingReviews(caller: Caller): Promise<Outcome<WaitingReview[]>> {
  const { db, user } = caller;
  const reviews = { role: { not: "viewer" as const } };
  const shared = { members: { some: { ...reviews, userId: { not: user.id } } } };
  const memberships = await db.member.findMany({
    where: { ...reviews, userId: user.id, design: { deletedAt: null, tableCount: { gt: 0 }, ...shared } },
    select: { designId: true, role: true, design: { select: { name: true } } },
    orderBy: { design: { updatedAt: "desc" } },
    take: MOST_DESIGNS,
  });
  const waiting: WaitingReview[] = [];
  for (const { designId, role, design } of memberships) {
    const step = await stepFor({ ...caller, designId, role });
    if (step) waiting.push({ designId, name: design.name, step });
  }
  return succeed(waiting);
}
