import { z } from "zod";
import { checkApproval } from "@/lib/review/approval";
import type { Item } from "@/lib/review/items";
import type { Verdict } from "@/lib/review/status";
import { STAGES, type Stage } from "@/lib/schema/kinds";
import { succeed, type Outcome } from "@/lib/schema/outcome";
import type { DesignCaller } from "./action";
import { listReleases, type ReleaseSummary } from "./releases/stored";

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
    note: z.string().trim().max(10_000).optional(),
  })
  .refine(({ kind, note }) => kind === "approved" || note, "Say what should change.");
export type VerdictInput = z.infer<typeof verdictRequestSchema>;

/** The verdicts that count, oldest first: each subject's latest approval and latest request for changes. */
export async function currentVerdicts({ db, designId }: DesignCaller): Promise<StoredVerdict[]> {
  const rows = await db.verdict.findMany({
    where: { designId },
    distinct: ["stage", "subjectId", "kind"],
    orderBy: { id: "desc" },
    omit: { content: true },
  });
  return rows.reverse().map(({ id, stage, subjectId, kind, fingerprint, who, createdAt, note }) => ({
    id,
    stage: stage as Stage,
    subjectId,
    kind: kind === "approved" ? kind : "changes-requested",
    fingerprint,
    who,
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
  const subjects = checkApproval(design.value, await currentVerdicts(caller), request);
  if (!subjects.ok) return subjects;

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
    })),
  });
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
