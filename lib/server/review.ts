import { z } from "zod";
import type { Item } from "@/lib/review/items";
import { STAGE_LABELS } from "@/lib/review/stages";
import type { Verdict } from "@/lib/review/status";
import { STAGES, type Stage } from "@/lib/schema/kinds";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";
import type { DesignCaller } from "./action";
import { logActivity } from "./history/activity";
import { offThread } from "./off-thread";
import { listReleases, type ReleaseSummary } from "./releases/stored";
import { barredStages, rulesOf, stagesWrittenBy } from "./rules";
import { textSchema } from "./validation";

export interface StoredVerdict extends Verdict {
  id: number;
}

export interface ReviewRecord {
  verdicts: StoredVerdict[];
  /** The latest first. */
  releases: ReleaseSummary[];
}

export const verdictRequestSchema = z
  .object({
    stage: z.enum(STAGES),
    kind: z.enum(["approved", "changes-requested"]),
    subjects: z.array(z.object({ id: z.string(), fingerprint: z.string() })),
    note: textSchema.max(10_000).optional(),
  })
  .refine(({ kind, note }) => kind === "approved" || note, "Say what should change.");
export type VerdictInput = z.infer<typeof verdictRequestSchema>;

/** The verdicts that count, oldest first: each reviewer's latest approval and request for changes on each subject. */
export async function currentVerdicts(caller: DesignCaller): Promise<StoredVerdict[]> {
  const { db, designId } = caller;
  const { needed, authorsMayApprove } = (await rulesOf(caller)).inForce;
  const rows = await db.verdict.findMany({
    where: { designId, NOT: authorsMayApprove ? undefined : { kind: "approved", byAuthor: true } },
    distinct: ["stage", "subjectId", "kind", "userId"],
    orderBy: { id: "desc" },
    omit: { content: true },
  });
  return rows.reverse().map(({ id, stage, subjectId, kind, fingerprint, who, userId, createdAt, note }) => ({
    id,
    stage: stage as Stage,
    subjectId,
    kind: kind === "approved" ? kind : "changes-requested",
    fingerprint,
    who,
    reviewerId: userId,
    needed: needed[stage as Stage],
    at: createdAt.toISOString(),
    note: note ?? undefined,
  }));
}

export async function reviewRecord(caller: DesignCaller): Promise<Outcome<ReviewRecord>> {
  return succeed({ verdicts: await currentVerdicts(caller), releases: await listReleases(caller) });
}

/** The fingerprints and the content that are stored come from the server's copy of the design, never from the request. */
export async function recordVerdict(caller: DesignCaller, request: VerdictInput): Promise<Outcome<ReviewRecord>> {
  const { db, documents, designId, user } = caller;
  const design = await documents.read(designId);
  if (!design.ok) return design;
  const subjects = await offThread(caller, "checkApproval", design.value, await currentVerdicts(caller), request);
  if (!subjects.ok) return subjects;
  const stage = STAGE_LABELS[request.stage];
  await documents.settle();
  if (request.kind === "approved" && (await barredStages(caller)).includes(request.stage)) {
    return fail({ message: `You changed ${stage}, so someone else has to approve it.` });
  }
  const byAuthor = (await stagesWrittenBy(caller)).includes(request.stage);

  await db.verdict.createMany({
    data: subjects.value.map(({ id, fingerprint, content }) => ({
      designId,
      stage: request.stage,
      subjectId: id,
      kind: request.kind === "approved" ? "approved" : "changesRequested",
      fingerprint,
      content: JSON.stringify(content),
      note: request.note || undefined,
      userId: user.id,
      who: user.name,
      byAuthor,
    })),
  });
  const [only] = request.stage === "fields" && subjects.value.length === 1 ? subjects.value : [];
  const what = only ? `${stage} of ${only.title}` : stage;
  await logActivity(caller, request.kind === "approved" ? `approved ${what}` : `requested changes to ${what}`);
  documents.announceRevision(designId);
  return reviewRecord(caller);
}

/** What each of these verdicts was given on, by its id. */
export async function verdictContents(
  { db, designId }: DesignCaller,
  ids: number[],
): Promise<Outcome<Record<number, Item[]>>> {
  const rows = await db.verdict.findMany({ where: { designId, id: { in: ids } }, select: { id: true, content: true } });
  return succeed(Object.fromEntries(rows.map(({ id, content }) => [id, JSON.parse(content) as Item[]])));
}
