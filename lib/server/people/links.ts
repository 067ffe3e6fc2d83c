import { z } from "zod";
import type { Role } from "@/lib/collab/roles";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";
import type { DesignCaller } from "../action";
import { logActivity } from "../history/activity";
import type { Services } from "../services";
import type { Link } from "../storage/generated/client";
import { takeGuestRoom } from "../storage/guest-space";
import type { Database } from "../storage/storage";
import type { User } from "./accounts";
import { grantRole, improves } from "./grant";
import { hashOf, newToken } from "./tokens";

const DAY_MS = 24 * 60 * 60 * 1000;

export const DEAD_LINK = "This link has been used, has expired or was revoked. Ask the design's owner for a new one.";

export const linkRequestSchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("invitation"),
    role: z.enum(["editor", "reviewer", "viewer"]),
    days: z.int().min(1).max(30),
  }),
  z.object({ kind: z.literal("readOnly") }),
]);
export type LinkRequest = z.infer<typeof linkRequestSchema>;

export interface LinkSummary extends Pick<Link, "id" | "kind" | "who" | "createdAt" | "expiresAt"> {
  role: Role;
}

function unexpired(): { OR: [{ expiresAt: null }, { expiresAt: { gt: Date } }] } {
  return { OR: [{ expiresAt: null }, { expiresAt: { gt: new Date() } }] };
}

export async function listLinks({ db, designId }: DesignCaller): Promise<LinkSummary[]> {
  return db.link.findMany({
    where: { designId, ...unexpired() },
    omit: { tokenHash: true, designId: true },
    orderBy: { createdAt: "desc" },
  });
}

/** Gives the link's path. Only a hash of it is stored, so it cannot be shown again. */
export async function createLink(caller: DesignCaller, request: LinkRequest): Promise<Outcome<string>> {
  const { db, documents, designId, user } = caller;
  const full = await takeGuestRoom(db, { designId });
  if (full) return fail({ message: full });
  const token = newToken();
  const terms =
    request.kind === "invitation"
      ? { role: request.role, expiresAt: new Date(Date.now() + request.days * DAY_MS) }
      : { role: "viewer" as const };
  await db.link.create({ data: { designId, kind: request.kind, ...terms, tokenHash: hashOf(token), who: user.name } });
  await logActivity(caller, request.kind === "invitation" ? `invited a new ${request.role}` : "made a read-only link");
  documents.announceRevision(designId);
  return succeed(`/join/${token}`);
}

/** Those who came by a read-only link lose their access with it. */
export async function revokeLink(caller: DesignCaller, id: string): Promise<Outcome<void>> {
  const { db, documents, designId } = caller;
  const link = await db.link.findFirst({ where: { id, designId } });
  if (!link) return fail({ message: "That link has already been used or revoked." });
  await db.link.deleteMany({ where: { id } });
  await documents.checkSockets({ designId });
  await logActivity(caller, link.kind === "invitation" ? "revoked an invitation" : "revoked a read-only link");
  documents.announceRevision(designId);
  return succeed(undefined);
}

export async function findLink(db: Database, token: string): Promise<(Link & { design: { name: string } }) | null> {
  return db.link.findFirst({
    where: { tokenHash: hashOf(token), design: { deletedAt: null }, ...unexpired() },
    include: { design: { select: { name: true } } },
  });
}

/** Gives the design's id. An invitation is not used up by someone who gains nothing from it, such as its sender. */
export async function acceptLink({ db, documents }: Services, user: User, link: Link): Promise<Outcome<string>> {
  const { id, designId, role, kind } = link;
  const granted = { designId, userId: user.id, role, linkId: kind === "readOnly" ? id : null };
  const held = await db.member.findFirst({ where: { designId, userId: user.id } });
  if (!improves(granted, held)) return succeed(designId);

  const accepted = await db.$transaction(async (transaction) => {
    if (kind === "invitation" && (await transaction.link.deleteMany({ where: { id } })).count === 0) return false;
    await grantRole(transaction, granted);
    return true;
  });
  if (!accepted) return fail({ message: DEAD_LINK });
  if (kind === "invitation") {
    await logActivity({ db, documents, designId, user }, `joined as ${role}`);
    await documents.checkSockets({ userId: user.id });
    documents.announceRevision(designId);
  }
  return succeed(designId);
}
