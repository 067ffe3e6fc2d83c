import { expect, it } from "vitest";
import { sqlite } from "@/lib/dialects/sqlite";
import { planScripts } from "@/lib/migrate/by-engine/testing/plans";
import { edit } from "@/lib/migrate/testing/edits";
import type { Rehearsal } from "../rehearsal";
import { rehearseOnSqlite } from "./rehearse";

async function rehearseWith(script: string, change: (statement: string) => string): Promise<Rehearsal> {
  const request = await planScripts(sqlite, edit(script));
  for (const step of request.migration.phases[0]!.up.steps) step.statements = step.statements.map(change);
  return rehearseOnSqlite(request, () => undefined);
}

it.each([
  ["a check", /,\s+CONSTRAINT "t_a_check".*/, "The table t is"],
  ["a collation", / COLLATE NOCASE/, "The column t.a is"],
  ["a trigger", /^CREATE TRIGGER.*/, "The trigger g is missing."],
  ["an index's condition", / WHERE "a" > 1/, "The index i is"],
])("fails a rebuild that loses %s", async (_name, lost, message) => {
  const script = `CREATE TABLE t (a COLLATE NOCASE CHECK (a > 0), b «|NOT NULL»); CREATE INDEX i ON t (b) WHERE a > 1;
    CREATE TRIGGER g AFTER DELETE ON t BEGIN SELECT 1; END`;
  expect(await rehearseWith(script, (statement) => statement.replace(lost, ""))).toMatchObject({
    status: "failed",
    failure: { stage: "up", message: expect.stringContaining(message) },
  });
});

it("fails a rebuild that loses the values of a column", async () => {
  const script = "CREATE TABLE t (a text, b int «|CHECK (b > 0)»)";
  expect(await rehearseWith(script, String)).toMatchObject({ rows: { rows: 12 }, effects: [{ work: "rewritten" }] });
  expect(
    await rehearseWith(script, (statement) => statement.replace(/(SELECT.*?)("t"\.)?"a"/, "$1NULL")),
  ).toMatchObject({
    failure: { stage: "up", message: "Rows of t are lost or changed." },
  });
});

it("goes on without the rows that meet a reported hazard, and says so", async () => {
  expect(await rehearseWith("CREATE TABLE t (a int «|CHECK (a < 0)»)", String)).toMatchObject({
    status: "passed",
    rows: { tripped: [{ emptied: ["t"] }] },
  });
});

it("names the step that fails, and shows it none of the host's files", async () => {
  expect(
    await rehearseWith("CREATE TABLE t (a«|, b»)", () => `ATTACH 'file:${import.meta.filename}?mode=ro' AS host;`),
  ).toMatchObject({
    status: "failed",
    failure: {
      step: { summary: expect.stringContaining("Add column t.b") },
      message: expect.stringContaining("unable to open"),
    },
  });
});

it("does not judge a schema that needs the application's own module", async () => {
  expect(await rehearseWith("«|CREATE VIRTUAL TABLE v USING vec0(a)»", String)).toEqual({
    status: "not-rehearsed",
    reason: expect.stringContaining("cannot build this schema: no such module: vec0."),
  });
});
