import { expect, it } from "vitest";
import { prismaFramework } from "../frameworks/prisma";
import { sqlFramework } from "../frameworks/sql";
import { edit } from "../testing/edits";
import { planEdit } from "../testing/plans";
import { migrationFiles } from "./guide";
import { planRollback } from "./rollback";

const options = { name: "Tidy | up", time: new Date(0) };
const CHANGE = edit("CREATE TABLE t (id int PRIMARY KEY, n «int|bigint», «gone|fresh» text)");

it("writes a guide that has the probe, the backup and the steps that block", async () => {
  const { migration } = await planEdit(CHANGE);
  const files = migrationFiles(migration, sqlFramework, options);
  expect(files.map(({ path }) => path).slice(2)).toEqual(["001_tidy_up.deploy.md", "scripts/run-migration.sh"]);
  for (const words of [
    "WHERE gone IS NOT NULL;",
    "--table=t",
    "- Change column t.n from integer to bigint.",
    "run-migration.sh down 001",
  ]) {
    expect(files[2]?.text).toContain(words);
  }
  expect(migrationFiles(migration, sqlFramework, { ...options, existing: ["scripts/run-migration.sh"] })).toHaveLength(
    3,
  );
});

it("tells Prisma's users which folders have to wait for the deploy", async () => {
  const files = migrationFiles((await planEdit(CHANGE, true)).migration, prismaFramework, options);
  expect(files.at(-1)?.text).toMatch(
    /No step is known to block[^]*keep 19700101000002.{1,2}tidy.{1,2}up.{1,2}contract and the later ones out/,
  );
});

it.each([false, true])("lists what a rollback loses and risks (online: %s)", async (online) => {
  const { migration } = await planEdit(CHANGE, online);
  const files = migrationFiles(migration, sqlFramework, options);
  const plan = planRollback(1, [{ number: 2, title: "Tidy", migration, framework: sqlFramework, files }]);
  expect(plan.losses).toEqual([
    "Release 2: Every value in column t.fresh is lost.",
    "Release 2: Reverting brings column t.gone back without its data.",
  ]);
  expect(plan.risks).toEqual([expect.stringContaining("column t.n")]);
  expect(plan.files.filter(({ path }) => path.endsWith(".sql"))).toHaveLength(migration.phases.length);
});
