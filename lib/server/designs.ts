import type { Role } from "@/lib/collab/roles";
import { renameDesign } from "@/lib/schema/edits/tables";
import type { StoreKind } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";
import type { Caller, DesignCaller } from "./action";
import { logActivity } from "./history/activity";
import type { Summary } from "./live/summary";
import { recountGuests, takeGuestRoom } from "./storage/guest-space";

export interface DesignSummary extends Summary {
  id: string;
  updatedAt: Date;
  /** Mine. */
  role: Role;
}

const SUMMARY = { id: true, name: true, storeKind: true, tableCount: true, updatedAt: true } as const;

function toSummary(row: Omit<DesignSummary, "storeKind" | "role"> & { storeKind: string }, role: Role): DesignSummary {
  return { ...row, storeKind: row.storeKind as StoreKind, role };
}

/** Most recently edited first. */
export async function list({ db, user }: Caller): Promise<Outcome<DesignSummary[]>> {
  const rows = await db.member.findMany({
    where: { userId: user.id, design: { deletedAt: null } },
    select: { role: true, design: { select: SUMMARY } },
    orderBy: { design: { updatedAt: "desc" } },
  });
  return succeed(rows.map(({ design, role }) => toSummary(design, role)));
}

export async function describe({ db, designId, role }: DesignCaller): Promise<Outcome<DesignSummary>> {
  return succeed(toSummary(await db.design.findUniqueOrThrow({ where: { id: designId }, select: SUMMARY }), role));
}

/** Where guests are closed, one who came by a read-only link has a session, and can still only look. */
export function refusalToCreate({ settings, user }: Caller): Outcome<never> | undefined {
  return user.email || settings.guestsOpen ? undefined : fail({ message: "Sign in to create a design." });
}

/** Gives the new design's id. */
export async function create(caller: Caller, design: Design): Promise<Outcome<string>> {
  const { db, documents, user } = caller;
  const refusal = refusalToCreate(caller);
  if (refusal) return refusal;
  const full = !user.email && (await takeGuestRoom(db, { guestId: user.id }, JSON.stringify(design).length));
  if (full) return fail({ message: full });
  const id = await documents.create(user.id, design);
  if (!user.email) recountGuests(db);
  return succeed(id);
}

export async function rename({ documents, designId, user }: DesignCaller, name: string): Promise<Outcome<void>> {
  await documents.edit(designId, renameDesign(name), user);
  return succeed(undefined);
}

/** The copy has the design's content, and none of its approvals, releases or other members. */
export async function duplicate(caller: DesignCaller): Promise<Outcome<string>> {
  const design = await caller.documents.read(caller.designId);
  return design.ok ? create(caller, { ...design.value, name: `${design.value.name} copy` }) : design;
}

export async function remove(caller: DesignCaller): Promise<Outcome<void>> {
  const { db, documents, designId } = caller;
  await db.design.update({ where: { id: designId }, data: { deletedAt: new Date() } });
  recountGuests(db);
  await documents.checkSockets({ designId });
  await logActivity(caller, "deleted the design");
  return succeed(undefined);
}

export async function restore(caller: DesignCaller): Promise<Outcome<void>> {
  const where = { id: caller.designId, deletedAt: { not: null } };
  const { count } = await caller.db.design.updateMany({ where, data: { deletedAt: null } });
  if (count) await logActivity(caller, "brought the design back");
  return succeed(undefined);
}
