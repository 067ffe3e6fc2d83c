import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";
import type { Design } from "@/lib/schema/model";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";
import type { DesignCaller } from "../action";
import type { Database } from "../storage/storage";
import { storableDesignSchema, validate } from "../validation";
import { logActivity } from "./activity";

const MOST_AUTOMATIC = 100;

export interface VersionSummary {
  id: number;
  /** An automatic version has neither. */
  name: string | null;
  who: string | null;
  /** ISO 8601, in UTC. */
  at: string;
}

/** Named versions are kept for ever, and of the automatic ones the latest. */
export async function storeVersion(
  db: Database,
  designId: string,
  design: Design,
  label?: { name: string; who: string },
): Promise<void> {
  const content = new Uint8Array(await promisify(gzip)(JSON.stringify(design)));
  await db.version.create({ data: { designId, content, ...label }, select: { id: true } });
  const where = { designId, name: null };
  const surplus = await db.version.findFirst({
    where,
    orderBy: { id: "desc" },
    skip: MOST_AUTOMATIC,
    select: { id: true },
  });
  if (surplus) await db.version.deleteMany({ where: { ...where, id: { lte: surplus.id } } });
}

/** The latest first. */
export async function listVersions({ db, documents, designId }: DesignCaller): Promise<Outcome<VersionSummary[]>> {
  await documents.settle();
  const rows = await db.version.findMany({ where: { designId }, omit: { content: true }, orderBy: { id: "desc" } });
  return succeed(rows.map(({ id, name, who, createdAt }) => ({ id, name, who, at: createdAt.toISOString() })));
}

export async function readVersion({ db, designId }: DesignCaller, id: number): Promise<Outcome<Design>> {
  const row = await db.version.findFirst({ where: { id, designId }, select: { content: true } });
  if (!row) return fail({ message: "This design has no such version." });
  return validate(storableDesignSchema, JSON.parse((await promisify(gunzip)(row.content)).toString()));
}

async function nameCurrent({ db, documents, designId, user }: DesignCaller, name: string): Promise<Outcome<void>> {
  const design = await documents.read(designId);
  if (!design.ok) return design;
  await documents.settle();
  return succeed(await storeVersion(db, designId, design.value, { name, who: user.name }));
}

export async function saveVersion(caller: DesignCaller, name: string): Promise<Outcome<void>> {
  const saved = await nameCurrent(caller, name);
  if (!saved.ok) return saved;
  await logActivity(caller, `saved the version “${name}”`);
  caller.documents.announceRevision(caller.designId);
  return saved;
}

/** An edit like any other, made once the design as it is has become a version too. Nothing is taken from the history. */
export async function restoreVersion(caller: DesignCaller, id: number): Promise<Outcome<void>> {
  const { db, documents, designId, user } = caller;
  const version = await readVersion(caller, id);
  if (!version.ok) return version;
  const { name } = await db.version.findUniqueOrThrow({ where: { id }, select: { name: true } });
  const saved = await nameCurrent(caller, "Before a restore");
  if (!saved.ok) return saved;
  await documents.edit(designId, () => version.value, user);
  await logActivity(caller, name ? `restored the version “${name}”` : "restored an automatic version");
  documents.announceRevision(designId);
  return saved;
}
