import { z } from "zod";
import { describeRehearsal, type Rehearsal } from "@/lib/engines/rehearsal";
import { stepsOf } from "@/lib/migrate/migration";
import { signingFingerprint } from "@/lib/review/subjects";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";
import type { DesignCaller } from "../action";
import { logActivity } from "../history/activity";
import { storeVersion } from "../history/versions";
import { offThread } from "../off-thread";
import { lineSchema } from "../validation";
import type { Circumstances } from "./assemble";
import { findCandidate, releaseRequestSchema, type Candidate, type ReleaseRequest } from "./candidate";
import { defaultTitle, needsAcknowledging, type ReleaseContents } from "./contents";

export const signingRequestSchema = releaseRequestSchema.extend({
  title: lineSchema.max(200, "A title has at most 200 characters."),
  /** The ids of the hazardous steps whose risk the signer accepts. */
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

export async function rehearse(caller: DesignCaller, request: ReleaseRequest): Promise<Outcome<Rehearsal>> {
  const candidate = await findCandidate(caller, request);
  if (!candidate.ok) return candidate;
  const { base, design, migration } = candidate.value;
  if (!migration) return fail({ message: "This release has no migration to rehearse." });
  return succeed(
    await caller.rehearse({ before: base, after: design, migration }, { run: caller.jobs.of(caller.user.id) }),
  );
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
  const risky =
    migration && stepsOf(migration, "up").find((step) => needsAcknowledging(step) && !acknowledged.has(step.id));
  if (risky) return fail({ message: `Accept the risk of this step first: ${risky.summary}` });
  const rehearsal =
    migration &&
    (await caller.rehearse({ before: base, after: design, migration }, { run: caller.jobs.of(caller.user.id) }));
  const overrideReason = rehearsal?.status === "failed" ? request.overrideReason : undefined;
  if (rehearsal?.status === "failed" && !overrideReason) return fail({ message: describeRehearsal(rehearsal) });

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
        contents: JSON.stringify(contents),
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
