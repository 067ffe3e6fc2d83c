import { expect, it } from "vitest";
import { stepsOf } from "@/lib/migrate/migration";
import { edit } from "@/lib/migrate/testing/edits";
import { planEdit } from "@/lib/migrate/testing/plans";
import { accountOf, type RehearsalRequest } from "../rehearsal";
import { rehearseOnPglite } from "./rehearse";

const rehearse = (request: RehearsalRequest) => rehearseOnPglite(request, () => undefined);

it("tells each step's lock and work, and gets past rows that meet a reported hazard", async () => {
  const request = await planEdit(
    edit(`CREATE TABLE hits (id int PRIMARY KEY, bytes «int|numeric(12, 2)», code «text|int», page int «|NOT NULL»);
      «|CREATE INDEX ON hits (page);» CREATE TABLE flags (is_on boolean «|UNIQUE»); CREATE TABLE untouched (a int)`),
  );
  request.after = {
    ...request.after,
    tables: request.after.tables.map((table) => ({ ...table, expectedRows: 9_000_000 })),
  };
  const rehearsal = await rehearse(request);
  expect(rehearsal).toMatchObject({
    status: "passed",
    rows: {
      tables: 2,
      rows: 24,
      empty: [],
      tripped: [{ message: expect.stringContaining("duplicated"), emptied: ["flags"] }],
    },
  });
  const effectOf = (words: string) =>
    accountOf(rehearsal).effects.get(
      stepsOf(request.migration, "up").find(({ summary }) => summary.includes(words))!.id,
    );
  expect(effectOf("hits.bytes")).toBe(
    "Rewrites hits, under ACCESS EXCLUSIVE, which blocks reads and writes. Estimate: about 30 s for 9,000,000 rows.",
  );
  expect(effectOf("required")).toMatch(/^Scans hits/);
});

it("sees that an online migration goes through the rows under no blocking lock", async () => {
  const rehearsal = await rehearse(
    await planEdit(edit("CREATE TABLE t (id «serial|bigserial» PRIMARY KEY, a «text|int NOT NULL»)"), true),
  );
  expect(rehearsal).toMatchObject({ status: "passed", rows: { rows: 12, tripped: [] } });
  const working = rehearsal.status === "passed" ? rehearsal.effects?.filter(({ work }) => work !== "none") : [];
  expect(working?.map(({ work, lock }) => `${work} ${lock ?? "alone"}`)).toEqual([
    "updated alone",
    "scanned alone",
    "scanned SHARE UPDATE EXCLUSIVE",
    "scanned SHARE UPDATE EXCLUSIVE",
  ]);
});

it.each([
  ["changes a value", "UPDATE t SET a = 0 WHERE a = 2;", "Rows of t are lost or changed."],
  ["fails on rows without having said so", "SELECT 1 / (a - a) FROM t;", "division by zero"],
])("fails a migration that %s", async (_name, statement, message) => {
  const request = await planEdit(edit("CREATE TABLE t (a int«|, b int»)"));
  const [phase] = request.migration.phases;
  phase!.up.steps[0]!.statements.push(statement);
  expect(await rehearse(request)).toMatchObject({ status: "failed", failure: { stage: "up", message } });
});
