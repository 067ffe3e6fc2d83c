import { afterAll, beforeAll, expect, it, onTestFinished, vi } from "vitest";
import { startPostgresql, type PostgresqlServer } from "@/lib/engines/testing/postgresql-server";
import { backUp, restore } from "./backup";
import { everythingIn, filled, FIXTURE, newFile, newPlace, serve } from "./testing/places";
import { testBackupsOn } from "./testing/provider-cases";

let postgresql: PostgresqlServer;

beforeAll(async () => {
  postgresql = await startPostgresql(["timezone=Pacific/Chatham"]);
});
afterAll(() => postgresql.stop());

testBackupsOn(() => newPlace(postgresql.create()));

it("moves every row from SQLite to PostgreSQL and back, whatever the time zones", async () => {
  vi.stubEnv("TZ", "America/St_Johns");
  onTestFinished(() => void vi.unstubAllEnvs());
  const places = [await filled(newPlace()), newPlace(postgresql.create()), newPlace()];
  for (const at of [1, 2]) {
    const file = newFile();
    await backUp(file, places[at - 1]!);
    await restore(file, places[at]!);
    expect(await everythingIn(places[at]!)).toEqual(await everythingIn(places[0]!));
  }
});

it("destroys nothing that is not its own, even with force", async () => {
  const foreign = newPlace(postgresql.create("CREATE TABLE invoices (id int)"));
  await expect(restore(FIXTURE, { ...foreign, force: true })).rejects.toThrow("another application's tables");
  await expect(backUp(newFile(), foreign)).rejects.toThrow("no Schemawright data");

  const place = { ...(await filled(newPlace(postgresql.create()))), force: true };
  const run = (script: string) => postgresql.run(place.databaseUrl!, script);
  run("CREATE TABLE notes AS SELECT 1.5 AS n");
  await restore(FIXTURE, place);
  run('CREATE VIEW names AS SELECT name FROM "Design"');
  await expect(restore(FIXTURE, place)).rejects.toThrow("other objects depend");
  expect(run("SELECT n FROM notes; SELECT count(*) FROM names")).toEqual(["1.5", "2"]);
});

it("still knows of a running server after its connections were cut", async () => {
  const place = newPlace(postgresql.create());
  await serve(place);
  const run = (script: string) => postgresql.run(place.databaseUrl!, script);
  const holders = "FROM pg_locks WHERE locktype = 'advisory'";
  run(`SELECT pg_terminate_backend(pid, 10000) ${holders}`);
  await expect.poll(() => run(`SELECT count(*) ${holders}`), { interval: 500 }).toEqual(["1"]);
  await expect(restore(FIXTURE, { ...place, force: true })).rejects.toThrow("is running");
});
