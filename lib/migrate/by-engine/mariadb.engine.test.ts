import path from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { mariadb } from "@/lib/dialects/mysql";
import { testMariaDb } from "@/lib/dialects/mysql/testing/server";
import { rehearseOnScratch } from "@/lib/engines/mysql/rehearse";
import { describeRehearsal } from "@/lib/engines/rehearsal";
import { rehearse, type RehearseOptions } from "@/lib/engines/rehearse";
import { bundledThread } from "@/lib/engines/threads/testing/bundled-thread";
import { lookupOf } from "@/lib/schema/lookup";
import { prismaFramework } from "../frameworks/prisma";
import { stepsOf } from "../migration";
import { edit } from "../testing/edits";
import { MYSQL_EDITS } from "./testing/mysql-edits";
import { planScripts } from "./testing/plans";
import { randomEdit, seeds } from "./testing/random-edit";

const server = testMariaDb();

/** The order of columns is no fact. */
const catalogOf = (...scripts: string[]): string[] =>
  server
    .catalogOf(scripts.join("\n"))
    .map((line) => line.replace(/^([^\t]*\t[^\t]*)\t\d+(\t[a-z])(?![A-Z])/, "$1$2"))
    .sort();

it.each(Object.entries(MYSQL_EDITS))("migrates up and down when %s", async (_name, tried) => {
  const { up, down } = await planScripts(mariadb, tried);
  const [before, rows] = [`${tried.before};`, tried.rows ? `${tried.rows};` : ""];
  expect(catalogOf(before, up)).toEqual(catalogOf(tried.after));
  expect(catalogOf(before, up, down)).toEqual(catalogOf(before));
  if (tried.then) expect(server.run([before, rows, up, tried.then[0]].join("\n"))).toEqual([tried.then[1]]);
});

it("takes Prisma's file as one query", async () => {
  const tried = MYSQL_EDITS["routines, a trigger and an event change"]!;
  const { migration } = await planScripts(mariadb, tried);
  const [file] = prismaFramework.write(migration, { name: "test", time: new Date(0) });
  // With a delimiter that the file does not hold, the client sends it whole.
  expect(catalogOf(`${tried.before};\nDELIMITER $$$\n${file?.text}$$$\nDELIMITER ;\nDO 0`)).toEqual(
    catalogOf(tried.after),
  );
});

it("refuses a value that no longer fits, even on a server that would cut it short", async () => {
  const tried = edit("CREATE TABLE t (a varchar(«9|2»));");
  const { up } = await planScripts(mariadb, tried);
  expect(() => server.run(`SET sql_mode = ''; ${tried.before} INSERT INTO t VALUES ('abc');\n${up}`)).toThrow(
    /too long|truncated/,
  );
});

it.each(Object.entries(MYSQL_EDITS))("migrates online, and passes a rehearsal, when %s", async (_name, tried) => {
  const request = await planScripts(mariadb, tried, true);
  expect(request.migration.notices).toEqual([]);
  const alterations = stepsOf(request.migration, "up")
    .filter(({ objectId }) => lookupOf(request.before).table(objectId))
    .flatMap(({ statements }) => statements.filter((sql) => sql.startsWith("ALTER TABLE")));
  for (const sql of alterations) expect(sql).toMatch(/ALGORITHM=\w+, LOCK=\w+/);
  const scratch = { url: `mariadb://root@localhost/trial?socket=${server.socket()}`, suffix: "", confined: false };
  const rehearsal = await rehearseOnScratch(request, scratch, () => undefined);
  expect(describeRehearsal(rehearsal)).toMatch(/^Rehearsed on MariaDB/);
});

it("adds a foreign key in place, and stops at a row that breaks it", async () => {
  const tried = edit(
    "CREATE TABLE p (id int PRIMARY KEY); CREATE TABLE t (a int«|, FOREIGN KEY (a) REFERENCES p (id)»);",
  );
  const { up } = await planScripts(mariadb, tried, true);
  expect(up).not.toContain("LOCK=SHARED");
  expect(() => server.run(`${tried.before} INSERT INTO t VALUES (1);\n${up}`)).toThrow("rows of t break foreign key");
});

it("lets old and new code write between the online phases", async () => {
  const tried = edit("CREATE TABLE t (id int PRIMARY KEY, «old|fresh» int NOT NULL);");
  const [expand] = (await planScripts(mariadb, tried, true)).migration.phases;
  const statements = expand!.up.steps.flatMap((step) => step.statements).join("\n");
  const writes =
    "INSERT INTO t (id, old) VALUES (1, 1); INSERT INTO t (id, fresh) VALUES (2, 2); SELECT count(*) FROM t";
  expect(server.run([tried.before, statements, writes].join("\n"))).toEqual(["2"]);
});

it("gives probes that run on the schema as it is before the migration", async () => {
  const tried = edit(
    `CREATE TABLE p (id int PRIMARY KEY); CREATE TABLE t (a varchar(«9|2»), b int «|NOT NULL», c int «|UNIQUE»,
       d int «|CHECK (d > 0)», e enum('x'«,'y'|»), f int«, g int|, FOREIGN KEY (f) REFERENCES p (id)»);`,
  );
  const { migration } = await planScripts(mariadb, tried);
  const probes = stepsOf(migration, "up").flatMap(({ hazards }) =>
    hazards.flatMap((item) => (item.risksRows && item.probe) || []),
  );
  const rows = "INSERT INTO t VALUES ('abc', NULL, 1, 0, 'y', 7, 1), ('a', 1, 1, 1, 'x', NULL, NULL);";
  expect(server.run([tried.before, rows, ...probes].join("\n")).sort()).toEqual([..."1111113"]);
});

const RUNS = seeds(40).map((seed) => ({ seed, online: seed % 2 === 1 }));

it.each(RUNS)("takes random schema $seed up, down and up again with its rows", async ({ seed, online }) => {
  const { scripts, rows, up, down, kept } = await randomEdit(mariadb, seed, online);
  const sound = (queries: string[]): string[] => queries.map(() => "1");
  const withRows = (queries: string[], built: string): string[] => [...sound(queries), ...catalogOf(built)].sort();
  expect(catalogOf(scripts.before, rows, up, ...kept.after)).toEqual(withRows(kept.after, scripts.after));
  expect(catalogOf(scripts.before, rows, up, down, ...kept.before)).toEqual(withRows(kept.before, scripts.before));
  expect(server.run([scripts.before, rows, up, down, up, ...kept.after].join("\n"))).toEqual(sound(kept.after));
});

describe("a rehearsal on a scratch server", () => {
  const threadFile = bundledThread(path.join(import.meta.dirname, "../../engines/rehearsal.thread.ts"));
  const left = () => server.run("SHOW DATABASES LIKE 'scratch%'");

  async function rehearseAs(user: string, change: (statement: string) => string, options: RehearseOptions = {}) {
    const { before, after, migration } = await planScripts(mariadb, edit("CREATE TABLE t (a text, b «int|bigint»)"));
    for (const step of stepsOf(migration, "up")) step.statements = step.statements.map(change);
    const environment = {
      SCHEMAWRIGHT_SCRATCH_MARIADB: `mariadb://${user}@localhost/scratch?socket=${server.socket()}`,
    };
    return rehearse({ before, after, migration }, { threadFile, environment, confined: true, ...options });
  }

  beforeAll(() => {
    server.run(`CREATE USER rehearser@localhost IDENTIFIED BY 'pw'; GRANT ALL ON \`scratch\\_%\`.* TO rehearser@localhost;
      CREATE DATABASE scratch_1000000000000_00000000`);
  });

  it("reports what each step did, and leaves no database behind", async () => {
    expect(await rehearseAs("rehearser:pw", String)).toMatchObject({
      status: "passed",
      rows: { rows: 12 },
      effects: [{ table: "t", work: "rewritten", blocks: "writes" }],
    });
    expect(left()).toEqual([]);
  });

  it("fails a migration that reaches the schema and loses values", async () => {
    const rehearsal = await rehearseAs("rehearser:pw", (sql) => sql.replace("MODIFY", "DROP a, ADD a text, MODIFY"));
    expect(rehearsal).toMatchObject({ failure: { stage: "up", message: "Rows of t are lost or changed." } });
  });

  it("ends a statement that still runs when it is cancelled", async () => {
    const stop = new AbortController();
    const onStage = (stage: string) => stage === "up" && setTimeout(() => stop.abort(), 200);
    const endless = () => "UPDATE t SET b = SLEEP(1000);";
    expect(await rehearseAs("rehearser:pw", endless, { signal: stop.signal, onStage })).toMatchObject({
      reason: "It was cancelled.",
    });
    expect(left()).toEqual([]);
  });

  it("does not run with an account that reaches further, or that cannot sign in", async () => {
    expect(await rehearseAs("root", String)).toMatchObject({ reason: expect.stringContaining("global privilege") });
    expect(await rehearseAs("rehearser:wrong", String)).toMatchObject({ reason: expect.stringContaining("denied") });
  });
});
