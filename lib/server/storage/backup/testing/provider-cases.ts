import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { reviewStatus } from "@/lib/review/status";
import { signingFingerprint } from "@/lib/review/subjects";
import { shop } from "@/lib/schema/testing/shop";
import type { DesignCaller } from "../../../action";
import { listThreads, startThread } from "../../../comments";
import { listVersions, readVersion } from "../../../history/versions";
import { readRelease } from "../../../releases/stored";
import { currentVerdicts } from "../../../review";
import { submit, valueOf, visit } from "../../../testing/visitor";
import { openStorage } from "../../storage";
import { backUp, restore, type BackupOptions } from "../backup";
import { everythingIn, filled, FIXTURE, inLaterVersion, newFile, newPlace, serve } from "./places";

const SHOUT = `UPDATE "Design" SET "name" = upper("name")`;
const upgrade = async (place: BackupOptions) => (await openStorage(place)).close();

/** What must hold on SQLite and on PostgreSQL alike. */
export function testBackupsOn(empty: () => BackupOptions): void {
  it("opens the backup that format 1 wrote, whole", async () => {
    const place = await filled(empty());
    const tables = Object.entries(await everythingIn(place));
    expect(tables.filter(([, rows]) => rows.length > 0)).toHaveLength(17);
    const { url, services } = await serve(place);
    const credentials = { email: "owner@example.com", password: "a long password" };
    const user = await services.accounts.userOf(
      (await submit({ origin: url, cookie: "" }, "sign-in", credentials)).cookie,
    );
    const { designId } = await services.db.release.findFirstOrThrow();
    const caller = { ...services, designId, user, role: "owner" } as DesignCaller;

    const design = valueOf(await services.documents.read(designId));
    expect(reviewStatus(design, await currentVerdicts(caller)).readyToSign).toBe(true);
    expect(valueOf(await readRelease(caller, 1)).fingerprint).toBe(signingFingerprint(design));
    expect(valueOf(await readVersion(caller, valueOf(await listVersions(caller))[0]!.id))).toEqual(design);
    valueOf(await startThread(caller, { targetId: "fields", text: "Numbered after the restored one." }));
    expect(valueOf(await listThreads(caller))).toMatchObject([
      { id: 2 },
      { id: 1, comments: [{ text: "注文 \"a\" 'b' \\ \n\u2028😀", at: "2026-01-02T03:04:05.678Z" }] },
    ]);
  });

  it("backs up one moment of a server that is being written to, and its cookies still hold", async () => {
    const place = empty();
    const { url, services } = await serve(place);
    const { userId, cookie } = await visit(url);
    await services.documents.create(userId, shop());
    const file = newFile();
    let done = false;
    const backingUp = backUp(file, place).finally(() => (done = true));
    while (!done) await services.documents.create((await visit(url)).userId, shop());
    const { rows } = await backingUp;
    expect([rows.get("Member"), rows.get("DesignUpdate")]).toEqual([rows.get("Design"), rows.get("Design")]);

    const other = empty();
    await restore(file, other);
    expect(await (await serve(other)).services.accounts.userOf(cookie)).toMatchObject({ id: userId });
  });

  it("replaces data only when the server has stopped and with force, and keeps a copy", async () => {
    const place = empty();
    const server = await serve(place);
    await visit(server.url);
    await expect(restore(FIXTURE, { ...place, force: true })).rejects.toThrow("Schemawright is running on");
    await server.close();
    const before = await everythingIn(place);
    await expect(restore(FIXTURE, place)).rejects.toThrow("holds data already. Add --force");
    expect(await everythingIn(place)).toEqual(before);

    const { kept = "" } = await restore(FIXTURE, { ...place, force: true });
    expect(await everythingIn(place)).toEqual(await everythingIn(await filled(newPlace())));
    const copy = newPlace();
    if (place.databaseUrl) await restore(kept, copy);
    else cpSync(kept, path.join(copy.dataDir, "schemawright.db"));
    expect(await everythingIn(copy)).toEqual(before);
  });

  it("leaves what was there when a restore fails at its last step", async () => {
    const place = empty();
    await upgrade(place);
    const before = await everythingIn(place);
    await expect(restore(FIXTURE, { ...inLaterVersion(place, "nonsense"), force: true })).rejects.toThrow("nonsense");
    expect(await everythingIn(place)).toEqual(before);
    expect(readdirSync(place.dataDir).join()).not.toContain("partial");
  });

  it("migrates an older backup as it restores it", async () => {
    const place = await filled(inLaterVersion(empty(), SHOUT));
    expect((await everythingIn(place)).Design!.join()).toContain('"name":"THROWN AWAY"');
  });

  it("backs data up before it migrates it, and then the older version leaves it alone", async () => {
    const place = await filled(empty());
    const before = await everythingIn(place);
    const later = inLaterVersion(place, SHOUT);
    await expect(everythingIn(later)).rejects.toThrow("start this version's server once");
    await upgrade(later);
    const after = await everythingIn(later);
    expect(after.Design).not.toEqual(before.Design);
    const copy = empty();
    await restore(path.join(place.dataDir, "backups", "before-999_later.backup"), copy);
    expect(await everythingIn(copy)).toEqual(before);

    const file = newFile();
    await expect(upgrade(place)).rejects.toThrow("newer Schemawright");
    await expect(backUp(file, place)).rejects.toThrow("newer Schemawright");
    expect(existsSync(file)).toBe(false);
    expect(await everythingIn(later)).toEqual(after);
    await backUp(file, later);
    await expect(restore(file, empty())).rejects.toThrow("written by a newer Schemawright: upgrade to restore it");
  });

  it("does not migrate what it cannot back up", async () => {
    const place = await filled(empty());
    const before = await everythingIn(place);
    mkdirSync(place.dataDir, { recursive: true });
    writeFileSync(path.join(place.dataDir, "backups"), "in the way");
    await expect(upgrade(inLaterVersion(place, SHOUT))).rejects.toThrow("could not first be backed up");
    expect(await everythingIn(place)).toEqual(before);
  });
}
