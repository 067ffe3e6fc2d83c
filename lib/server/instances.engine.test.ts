import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import * as Y from "yjs";
import { projectDesign } from "@/lib/collab/projection";
import { freePort } from "@/lib/engines/testing/free-port";
import { startPostgresql, type PostgresqlServer } from "@/lib/engines/testing/postgresql-server";
import { reviewStatus } from "@/lib/review/status";
import { subjectsOf } from "@/lib/review/subjects";
import { addTable, renameDesign, updateTable } from "@/lib/schema/edits/tables";
import { shop } from "@/lib/schema/testing/shop";
import { migrationSql } from "@/scripts/schema-engine.js";
import type { DesignCaller } from "./action";
import { listThreads, startThread } from "./comments";
import { list } from "./designs";
import { listActivity } from "./history/activity";
import { listVersions, restoreVersion, saveVersion } from "./history/versions";
import { createLink } from "./people/links";
import { removeMember } from "./people/members";
import { recordVerdict } from "./review";
import { setRules } from "./rules";
import type { RunningServer } from "./server";
import { compactUpdates, loadUpdates, readUpdates } from "./storage/update-log";
import { startPagelessServer } from "./testing/pageless-server";
import { startRedis } from "./testing/redis-server";
import { openAs, submit, temporaryFolder, valueOf, visit, type Visitor } from "./testing/visitor";
import { waitingReviews } from "./waiting";

let postgresql: PostgresqlServer;

beforeAll(async () => {
  postgresql = await startPostgresql();
});
afterAll(() => postgresql.stop());

async function start(environment: Record<string, string>): Promise<RunningServer> {
  const server = await startPagelessServer(temporaryFolder(), 0, environment);
  onTestFinished(server.close);
  return server;
}

async function callerOf({ services }: RunningServer, { cookie }: Visitor, designId: string): Promise<DesignCaller> {
  return { ...services, user: (await services.accounts.userOf(cookie))!, designId, role: "owner" };
}

/** Two instances that start together on an empty database, with a design's owner on one and an editor on the other. */
async function twoInstances() {
  const port = await freePort();
  const redis = { stop: await startRedis(port), start: async () => void (redis.stop = await startRedis(port)) };
  onTestFinished(() => redis.stop());
  const environment = { DATABASE_URL: postgresql.create(), REDIS_URL: `redis://127.0.0.1:${port}` };
  const [a, b] = await Promise.all([start(environment), start(environment)]);
  const owner = await visit(a.url);
  const id = await a.services.documents.create(owner.userId, shop());
  const caller = await callerOf(a, owner, id);
  const token = valueOf(await createLink(caller, { kind: "invitation", role: "editor", days: 1 })).slice(6);
  const editor = { ...(await submit(await visit(a.url), "join", { token, name: "Ben" })), origin: b.url };
  return { a, b, id, caller, editor, redis, environment, onA: await openAs(owner, id), onB: await openAs(editor, id) };
}

it("leaves another application's database alone", async () => {
  const url = postgresql.create("CREATE TABLE invoices (id int)");
  await expect(start({ DATABASE_URL: url })).rejects.toThrow("another application's tables");
  expect(postgresql.run(url, "SELECT tablename FROM pg_tables WHERE schemaname = 'public'")).toEqual(["invoices"]);
});

it("builds the database that schema.prisma describes", async () => {
  const migrated = postgresql.create();
  await start({ DATABASE_URL: migrated });
  const described = postgresql.create(
    await migrationSql("postgresql", undefined, readFileSync("prisma/schema.prisma", "utf8")),
  );
  postgresql.run(migrated, 'DROP TABLE "_migrations"');
  const catalogOf = (url: string) => postgresql.dump(url).replace(/^\\.*$/gm, "");
  expect(catalogOf(migrated)).toContain('CREATE TABLE public."Member"');
  expect(catalogOf(migrated)).toBe(catalogOf(described));
});

it("says why it cannot start, without the password", async () => {
  const newer = postgresql.create(
    `CREATE TABLE "_migrations" (name text); INSERT INTO "_migrations" VALUES ('999_future')`,
  );
  await expect(start({ DATABASE_URL: newer })).rejects.toThrow("newer Schemawright");
  await expect(start({ DATABASE_URL: postgresql.url("missing") })).rejects.toThrow(
    /^Cannot open the database in DATABASE_URL: database "missing" does not exist$/,
  );
  const environment = { DATABASE_URL: postgresql.create(), REDIS_URL: `redis://127.0.0.1:${await freePort()}` };
  await expect(start(environment)).rejects.toThrow("Cannot reach the Redis");
});

it("keeps accounts, verdicts, comments and history in PostgreSQL", async () => {
  const { a, b, id, caller: asGuest, editor, onA } = await twoInstances();
  onA.apply(renameDesign("Nul \0 名"));
  await onA.whenSaved();
  valueOf(await startThread(asGuest, { targetId: "orders", text: "注文?" }));
  valueOf(await saveVersion(asGuest, "First"));
  valueOf(
    await setRules(asGuest, { needed: { entities: 1, fields: 1, relations: 1, indexes: 1 }, authorsMayApprove: false }),
  );

  const account = { name: "Ben", email: "ben@example.com", password: "a long password" };
  await submit(editor, "sign-up", account);
  const caller = await callerOf(b, await submit({ origin: a.url, cookie: "" }, "sign-in", account), id);
  expect(valueOf(await waitingReviews(caller))).toMatchObject([{ step: "entities" }]);
  const { verdicts } = valueOf(
    await recordVerdict(caller, { stage: "entities", kind: "approved", subjects: subjectsOf(shop(), "entities") }),
  );
  expect(reviewStatus(shop(), verdicts).stages.entities.state).toBe("approved");
  expect(valueOf(await list(caller))).toMatchObject([{ name: "Nul  名", role: "editor" }]);
  expect(valueOf(await listThreads(caller))).toMatchObject([{ comments: [{ text: "注文?" }] }]);
  expect(valueOf(await listActivity(caller, undefined)).entries[0]).toMatchObject({
    who: "Ben",
    event: { text: "approved Entities" },
  });
  valueOf(await restoreVersion(caller, valueOf(await listVersions(caller)).at(-1)!.id));
  await expect.poll(onA.design).toEqual(shop());
});

it("carries edits, presence, announcements and removal from one instance to the other", async () => {
  const { b, id, caller, editor, onA, onB } = await twoInstances();
  onA.apply(updateTable("orders", { purpose: "Too large to travel by Redis. ".repeat(5000) }));
  onB.apply(updateTable("orders", { owner: "Billing" }));
  await Promise.all([onA.whenSaved(), onB.whenSaved()]);
  const stored = valueOf(await b.services.documents.read(id));
  expect(stored.tables.find((table) => table.id === "orders")).toMatchObject({
    purpose: expect.any(String),
    owner: "Billing",
  });
  await expect.poll(() => [onA.design(), onB.design()]).toEqual([stored, stored]);

  onB.presence.share({ cursor: { x: 3, y: 4 } });
  await expect.poll(onA.peers).toMatchObject([{ name: "Ben", cursor: { x: 3, y: 4 } }]);
  const { revision } = onB.state.getState();
  valueOf(await startThread(caller, { targetId: "fields", text: "Ready?" }));
  await expect.poll(() => onB.state.getState().revision).toBeGreaterThan(revision);
  valueOf(await removeMember(caller, editor.userId));
  await onB.becomes("denied");
  await expect.poll(onA.peers).toEqual([]);
});

it("saves on while Redis is away, and catches up when it is back", async () => {
  const { redis, onA, onB } = await twoInstances();
  await redis.stop();
  onA.apply(addTable("from_a", "from_a"));
  onB.apply(addTable("from_b", "from_b"));
  await Promise.all([onA.whenSaved(), onB.whenSaved()]);
  expect(onA.design()).not.toEqual(onB.design());
  await redis.start();
  await expect.poll(() => [onA, onB].map(({ design }) => design().tables.length)).toEqual([4, 4]);
  expect(onA.design()).toEqual(onB.design());
});

it("says that an edit is not saved while PostgreSQL refuses it, and outlives its connections", async () => {
  const { environment, onA, onB } = await twoInstances();
  const run = (sql: string) => postgresql.run(environment.DATABASE_URL, sql);
  run('ALTER TABLE "DesignUpdate" ADD CONSTRAINT disk_full CHECK (false) NOT VALID');
  onA.apply(addTable("items"));
  await onA.becomes("failed");
  run(`ALTER TABLE "DesignUpdate" DROP CONSTRAINT disk_full;
    SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()`);
  await onA.whenSaved();
  await expect.poll(onB.design).toEqual(onA.design());
});

it("loses nothing when both instances compact while edits arrive", async () => {
  const { a, b, id, onA, onB } = await twoInstances();
  for (let count = 0; count < 600; count++) onA.apply(renameDesign(`Shop ${count}`));
  await onA.whenSaved();
  for (let count = 0; count < 20; count++) onB.apply(addTable(`t${count}`));
  await Promise.all([onB.whenSaved(), ...[a, b].map(({ services }) => compactUpdates(services.db, id))]);
  const doc = new Y.Doc();
  await loadUpdates(a.services.db, id, doc);
  expect((await readUpdates(a.services.db, id)).length).toBeLessThan(100);
  expect(projectDesign(doc)().tables).toHaveLength(22);
  await expect.poll(onB.design).toEqual(projectDesign(doc)());
});
