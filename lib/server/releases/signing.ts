import { z } from "zod";
import { permits } from "@/lib/collab/roles";
import {
  describeRehearsal,
  type Rehearsal,
  type RehearsalProgress,
  type RehearsalRequest,
} from "@/lib/engines/rehearsal";
import { signingFingerprint } from "@/lib/review/subjects";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";
import type { DesignCaller } from "../action";
import { logActivity } from "../history/activity";
import { storeVersion } from "../history/versions";
import { offThread } from "../off-thread";
import { lineSchema } from "../validation";
import type { Circumstances } from "./assemble";
import { findCandidate, releaseRequestSchema, type Candidate, type ReleaseRequest } from "./candidate";
import { defaultTitle, type ReleaseContents, riskId, risksOf } from "./contents";
import { wasNotTried } from "./rehearsals";

export const signingRequestSchema = releaseRequestSchema.extend({
  title: lineSchema.max(200, "A title has at most 200 characters."),
  /** The `riskId` of each FAIL that the signer accepts. A step's id stands for all of that step's. */
  acknowledged: z.array(z.string()),
  overrideReason: z.string().trim().max(10_000),
});
export type SigningRequest = z.infer<typeof signingRequestSchema>;

function assemble(
  caller: DesignCaller,
  { framework, ...candidate }: Candidate,
  circumstances: Circumstances,
): Promise<ReleaseContents> {
  return offThread(caller, "assemble", candidate, framework.id, circumstances);
}

export async function preview(caller: DesignCaller, request: ReleaseRequest): Promise<Outcome<ReleaseContents>> {
  const candidate = await findCandidate(caller, request);
  if (!candidate.ok) return candidate;
  return succeed(await assemble(caller, candidate.value, { title: defaultTitle(request.number), time: new Date() }));
}

async function findRehearsal(caller: DesignCaller, request: ReleaseRequest): Promise<Outcome<RehearsalRequest>> {
  const candidate = await findCandidate(caller, request);
  if (!candidate.ok) return candidate;
  const { base, design, migration } = candidate.value;
  if (!migration) return fail({ message: "This release has no migration to rehearse." });
  return succeed({ before: base, after: design, migration });
}

export async function rehearse(caller: DesignCaller, request: ReleaseRequest): Promise<Outcome<Rehearsal>> {
  const found = await findRehearsal(caller, request);
  return found.ok ? succeed(await caller.rehearse(found.value, { run: caller.jobs.of(caller.user.id) })) : found;
}

/** Like `rehearse`, stage by stage. The stream ends without a result if the rehearsal did not get its turn. */
export async function watch(
  caller: DesignCaller,
  request: ReleaseRequest,
): Promise<Outcome<ReadableStream<RehearsalProgress>>> {
  const found = await findRehearsal(caller, request);
  if (!found.ok) return found;
  const { user, designId, jobs, log } = caller;
  let isOpen = true;
  const stream = new ReadableStream<RehearsalProgress>({
    start(controller) {
      const tell = (progress: RehearsalProgress): unknown => isOpen && controller.enqueue(progress);
      const watcher = `${user.id} ${designId}`;
      void caller
        .rehearse(found.value, { run: jobs.of(user.id), watcher, onStage: (stage) => tell({ stage }) })
        .then((result) => wasNotTried(result) || tell({ result }))
        .catch((error: unknown) => log.error(error, "A rehearsal failed"))
        .finally(() => isOpen && controller.close());
    },
    cancel: () => void (isOpen = false),
  });
  return succeed(stream);
}

/** The next release starts with no authors, unless the design was edited while this one was being rehearsed. */
async function forgetAuthors({ db, documents, designId }: DesignCaller, signed: string): Promise<void> {
  const design = await documents.read(designId);
  if (design.ok && signingFingerprint(design.value) === signed) await db.authorship.deleteMany({ where: { designId } });
}

/** Plans and rehearses for itself, so nothing in the release rests on what the browser says. Gives the release's number. */
export async function sign(caller: DesignCaller, request: SigningRequest): Promise<Outcome<number>> {
  const { db, documents, designId, user } = caller;
  const candidate = await findCandidate(caller, request);
  if (!candidate.ok) return candidate;
  const { number, base, design, migration } = candidate.value;

  const acknowledged = new Set(request.acknowledged);
  const risks = risksOf(migration);
  const open = risks.find((risk) => !acknowledged.has(riskId(risk)) && !acknowledged.has(risk.stepId));
  if (open) return fail({ message: `Accept the risk first: ${open.reason}` });
  const rehearsal =
    migration &&
    (await caller.rehearse({ before: base, after: design, migration }, { run: caller.jobs.of(caller.user.id) }));
  if (rehearsal && wasNotTried(rehearsal)) return fail({ message: describeRehearsal(rehearsal) });
  const overrideReason = rehearsal?.status === "failed" ? request.overrideReason : undefined;
  if (rehearsal?.status === "failed" && !overrideReason) return fail({ message: describeRehearsal(rehearsal) });
  if (overrideReason && !permits(caller.role, "manage"))
    return fail({ message: "The rehearsal failed, and only an owner can release the design all the same." });

  const title = request.title || defaultTitle(number);
  const time = new Date();
  const contents = await assemble(caller, candidate.value, {
    title,
    time,
    signer: user.name,
    rehearsal,
    overrideReason,
  });
  const designFile = await offThread(caller, "serializeDesign", design);
  try {
    await db.release.create({
      select: { number: true },
      data: {
        designId,
        number,
        title,
        fingerprint: request.fingerprint,
        designFile,
        contents: JSON.stringify({ ...contents, ...(risks.length > 0 && { acknowledged: risks }) }),
        userId: user.id,
        who: user.name,
        createdAt: time,
      },
    });
  } catch (error) {
    if (!(await db.release.count({ where: { designId, number } }))) throw error;
    return fail({ message: `Someone else has just signed release ${number}.` });
  }
  await storeVersion(db, designId, design, { name: title, who: user.name });
  await logActivity(caller, `signed release ${number}`);
  await forgetAuthors(caller, request.fingerprint);
  documents.announceRevision(designId);
  return succeed(number);
}
