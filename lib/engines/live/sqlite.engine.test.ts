import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { expect, it } from "vitest";
import { fixturesOf } from "@/lib/dialects/ddl/testing/reading";
import { withDatabase } from "./open";
import { readDatabase } from "./read";
import { contentOf, designOf, driftLines, LOCAL, refusalIn, valueIn } from "./testing/outcomes";
import { sqliteFile } from "./testing/sqlite-file";

it.each(fixturesOf("sqlite"))("reads %s as .schema prints it, and finds no drift from it", async (_name, script) => {
  const { file, url } = sqliteFile("");
  const dump = execFileSync("sqlite3", [file], { input: `${script}\n;\n.schema\n`, encoding: "utf8" });
  const live = valueIn(await readDatabase(url, LOCAL)).design;
  expect(contentOf(live)).toEqual(contentOf(await designOf(dump, "sqlite")));
  const lines = await driftLines(await designOf(script, "sqlite"), url);
  expect(lines.filter((line) => /^(missing|extra|changed) /.test(line))).toEqual([]);
});

it("neither writes nor makes a file", async () => {
  const { file, url } = sqliteFile("CREATE TABLE t (a)");
  const outcome = await withDatabase(url, LOCAL, (session) => session.rows("INSERT INTO t VALUES (1) RETURNING a"));
  expect(refusalIn(outcome)).toContain("readonly");
  expect(refusalIn(await readDatabase(`${url}.absent`, LOCAL))).toContain("no such file");
  expect(existsSync(`${file}.absent`)).toBe(false);
});
