import { renameDesign } from "@/lib/schema/edits/tables";
import type { StoreKind } from "@/lib/schema/kinds";
import { succeed, type Outcome } from "@/lib/schema/outcome";
import type { Caller, DesignCaller } from "./action";
import type { Summary } from "./live/summary";

export interface DesignSummary extends Summary {
  id: string;
  updatedAt: Date;
}

const SUMMARY = { id: true, name: true, storeKind: true, tableCount: true, updatedAt: true } as const;

function toSummary(row: Omit<DesignSummary, "storeKind"> & { storeKind: string }): DesignSummary {
  return { ...row, storeKind: row.storeKind as StoreKind };
}

/** Most recently edited first. */
export async function list({ db, user }: Caller): Promise<Outcome<DesignSummary[]>> {
  const where = { deletedAt: null, members: { some: { userId: user.id } } };
  return succeed((await db.design.findMany({ where, select: SUMMARY, orderBy: { updatedAt: "desc" } })).map(toSummary));
}

export async function describe({ db, designId }: DesignCaller): Promise<Outcome<DesignSummary>> {
  return succeed(toSummary(await db.design.findUniqueOrThrow({ where: { id: designId }, select: SUMMARY })));
}

export async function rename({ documents, designId }: DesignCaller, name: string): Promise<Outcome<void>> {
  await documents.edit(designId, renameDesign(name));
  return succeed(undefined);
}

/** The copy has the design's content, and none of its approvals, releases or other members. */
export async function duplicate({ documents, designId, user }: DesignCaller): Promise<Outcome<string>> {
  const design = await documents.read(designId);
  if (!design.ok) return design;
  return succeed(await documents.create(user.id, { ...design.value, name: `${design.value.name} copy` }));
}

export async function remove({ db, documents, designId }: DesignCaller): Promise<Outcome<void>> {
  await db.design.update({ where: { id: designId }, data: { deletedAt: new Date() } });
  documents.disconnect(designId);
  return succeed(undefined);
}

export async function restore({ db, designId }: DesignCaller): Promise<Outcome<void>> {
  await db.design.update({ where: { id: designId }, data: { deletedAt: null } });
  return succeed(undefined);
}
