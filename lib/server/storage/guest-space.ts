import type { Database } from "./storage";

/** One guest may fill this part of the whole. A new cookie makes a new guest, so it is the whole that protects the disk. */
const SHARE = 1 / 4;
/** What a row, and a guest with a session, are taken to cost besides their text. */
const OVERHEAD = { row: 300, guest: 1000 };
/** A count is trusted for a second, or longer where counting would otherwise take over this part of the time. */
const COUNTING = { leastMs: 1000, part: 1 / 50 };
const IDLE_GUEST_MS = 24 * 60 * 60_000;

const sizeIn = (table: string, ...columns: string[]): string => {
  const sizes = [OVERHEAD.row, ...columns.map((column) => `coalesce(octet_length("${column}"), 0)`)].join(" + ");
  const rows = table === "Comment" ? `"Comment" JOIN "Thread" t ON t."id" = "threadId"` : `"${table}"`;
  return `(SELECT coalesce(sum(${sizes}), 0) FROM ${rows} WHERE "designId" = d."id")`;
};

const SIZES = [
  sizeIn("DesignUpdate", "content"),
  sizeIn("Version", "content"),
  sizeIn("Verdict", "content", "note"),
  sizeIn("Release", "designFile", "contents"),
  sizeIn("Comment", "text"),
  sizeIn("Activity", "event"),
];

/** The designs that no account owns. */
const GUEST_DESIGNS = `SELECT d."id", o."guest", CAST(${SIZES.join(" + ")} AS TEXT) AS "bytes",
    CASE WHEN d."deletedAt" IS NULL THEN 'kept' ELSE 'deleted' END AS "state"
  FROM "Design" d JOIN (
    SELECT m."designId", min(m."userId") AS "guest" FROM "Member" m JOIN "User" u ON u."id" = m."userId"
    WHERE m."role" = 'owner' GROUP BY m."designId" HAVING sum(CASE WHEN u."isAnonymous" THEN 0 ELSE 1 END) = 0
  ) o ON o."designId" = d."id"`;

interface Count {
  total: number;
  byGuest: Map<string, number>;
  /** By design id. */
  guestOf: Map<string, string>;
}

interface Space {
  bytes: number;
  latest?: { count: Promise<Count>; until: number };
}

// Kept by database, since the log of updates is where most is stored, and its callers know nothing else.
const slot = globalThis as { schemawrightGuestSpaces?: WeakMap<Database, Space> };
const spaces = (slot.schemawrightGuestSpaces ??= new WeakMap());

export function limitGuests(db: Database, bytes: number): void {
  spaces.set(db, { bytes });
}

async function countAll(db: Database, space: Space): Promise<Count> {
  const rows = await db.$queryRawUnsafe<{ id: string; guest: string; bytes: string; state: string }[]>(GUEST_DESIGNS);
  const count: Count = { total: 0, byGuest: new Map(), guestOf: new Map() };
  for (const { id, guest, bytes, state } of rows) {
    count.total += Number(bytes);
    count.guestOf.set(id, guest);
    if (state === "kept") count.byGuest.set(guest, (count.byGuest.get(guest) ?? 0) + Number(bytes));
  }
  count.total += OVERHEAD.guest * (await db.user.count({ where: { isAnonymous: true } }));
  if (count.total >= space.bytes) count.total -= OVERHEAD.guest * (await forgetIdleGuests(db));
  return count;
}

/** Those who have never done anything, such as crawlers. */
async function forgetIdleGuests(db: Database): Promise<number> {
  const none = { none: {} };
  const sessions = { none: { updatedAt: { gt: new Date(Date.now() - IDLE_GUEST_MS) } } };
  const nothing = { memberships: none, verdicts: none, releases: none, comments: none, activities: none };
  const createdAt = { lt: new Date(Date.now() - IDLE_GUEST_MS) };
  return (await db.user.deleteMany({ where: { isAnonymous: true, createdAt, sessions, ...nothing } })).count;
}

function latestCount(db: Database, space: Space): Promise<Count> {
  if (space.latest && performance.now() < space.latest.until) return space.latest.count;
  const start = performance.now();
  const latest = (space.latest = { count: countAll(db, space), until: Infinity });
  latest.count.then(
    () => (latest.until = start + Math.max(COUNTING.leastMs, (performance.now() - start) / COUNTING.part)),
    () => (latest.until = 0),
  );
  return latest.count;
}

/**
 * Takes room for bytes that are about to be stored in a design or for a guest, or for a new guest if neither is named.
 * Gives the reason if there is none. A design that an account owns needs no room.
 */
export async function takeGuestRoom(
  db: Database,
  { designId, guestId }: { designId?: string; guestId?: string },
  bytes = 0,
): Promise<string | undefined> {
  const space = spaces.get(db);
  if (!space) return undefined;
  const count = await latestCount(db, space);
  const guest = designId === undefined ? guestId : count.guestOf.get(designId);
  if (designId !== undefined && guest === undefined) return undefined;
  const own = guest === undefined ? 0 : (count.byGuest.get(guest) ?? 0) + bytes;
  if (own > space.bytes * SHARE)
    return `A guest may store ${(space.bytes * SHARE) / 2 ** 20} MB on this server. Delete a design, or sign in to keep more.`;
  if (count.total + bytes > space.bytes) return "This server has no room left for guests. Sign in to store more.";
  count.total += bytes;
  if (guest !== undefined) count.byGuest.set(guest, own);
  return undefined;
}

/** For when a guest's design has been made or deleted. */
export function recountGuests(db: Database): void {
  delete spaces.get(db)?.latest;
}
