import path from "node:path";
import { expect, it } from "vitest";
import { sqlite } from "@/lib/dialects/sqlite";
import { planScripts } from "@/lib/migrate/by-engine/testing/plans";
import { planEdit } from "@/lib/migrate/testing/plans";
import type { RehearsalRequest, RehearsalStage } from "./rehearsal";
import { rehearse } from "./rehearse";

const threadFile = path.resolve("dist", "rehearsal.thread.js");

async function withStatements(direction: "up" | "down", statements: string[]): Promise<RehearsalRequest> {
  const request = await planEdit({ before: "CREATE TABLE t (a int)", after: "CREATE TABLE t (a int, b int)" });
  request.migration.phases[0]![direction].steps[0]!.statements = statements;
  return request;
}

it("passes a migration with extensions, and with stand-ins for what it only refers to", async () => {
  const request = await planEdit({
    before: "CREATE TABLE notes (id uuid DEFAULT uuid_generate_v4(), owner uuid NOT NULL REFERENCES auth.users)",
    after: `CREATE TABLE memos (id uuid DEFAULT uuid_generate_v4(), embedding vector(3),
        owner uuid NOT NULL REFERENCES auth.users, team int REFERENCES crm.teams (number));
      CREATE VIEW everything AS SELECT * FROM memos;
      CREATE POLICY own ON memos TO authenticated USING (owner = auth.uid())`,
    renames: { notes: "memos" },
  });
  const stages: RehearsalStage[] = [];
  const rehearsal = await rehearse(request, { threadFile, onStage: (stage) => stages.push(stage) });
  expect(rehearsal).toMatchObject({
    status: "passed",
    engine: expect.stringMatching(/^PostgreSQL \d+/),
    standIns: expect.arrayContaining([
      "table auth.users",
      "function auth.uid",
      "table crm.teams",
      "role authenticated",
    ]),
  });
  expect(stages).toEqual(["start", "build-new", "build-old", "up", "down", "up-again"]);
});

it("rehearses a SQLite migration in the same stages", async () => {
  const request = await planScripts(sqlite, { before: "CREATE TABLE t (a)", after: "CREATE TABLE t (a NOT NULL)" });
  const stages: RehearsalStage[] = [];
  const { before, after, migration } = request;
  const rehearsal = await rehearse(
    { before, after, migration },
    { threadFile, onStage: (stage) => stages.push(stage) },
  );
  expect(rehearsal).toMatchObject({ status: "passed", engine: expect.stringMatching(/^SQLite 3\./) });
  expect(stages).toEqual(["start", "build-new", "build-old", "up", "down", "up-again"]);
});

it("names the step that fails, and shows it none of the host's files", async () => {
  const request = await withStatements("up", [`SELECT pg_read_file('${threadFile}');`]);
  expect(await rehearse(request, { threadFile })).toMatchObject({
    status: "failed",
    failure: {
      stage: "up",
      step: { summary: "Add column t.b (integer, optional)." },
      message: expect.stringContaining("No such file"),
    },
  });
});

it("fails a down that runs but leaves something behind", async () => {
  expect(await rehearse(await withStatements("down", ["SELECT 1;"]), { threadFile })).toMatchObject({
    status: "failed",
    failure: { stage: "down", message: "The table column public.t.b should not be there." },
  });
});

it("stops a statement that never ends, and lets the next rehearsal take its turn", async () => {
  const endless = await withStatements("up", ["DO 'BEGIN LOOP END LOOP; END';"]);
  const spatial = await planEdit({ before: "CREATE TABLE t ()", after: "CREATE TABLE t (place geometry)" });
  const stop = new AbortController();
  const onStage = (stage: RehearsalStage) => stage === "up" && stop.abort();
  const results = await Promise.all([
    rehearse(endless, { threadFile, signal: stop.signal, onStage }),
    rehearse(endless, { threadFile, limits: { ms: 1, bytes: 2 ** 30 } }),
    rehearse(endless, { threadFile, limits: { ms: 60_000, bytes: 2 ** 26 } }),
    rehearse(spatial, { threadFile }),
  ]);
  expect(results.map((result) => result.status === "not-rehearsed" && result.reason)).toEqual([
    "It was cancelled.",
    "It takes longer than 0.001 s.",
    "It needs more than 64 MB of memory.",
    "The built-in engine has no extension postgis.",
  ]);
});
