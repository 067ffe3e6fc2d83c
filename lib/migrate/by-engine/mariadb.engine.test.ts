import { expect, it } from "vitest";
import { mariadb } from "@/lib/dialects/mysql";
import { testMariaDb } from "@/lib/dialects/mysql/testing/server";
import { prismaFramework } from "../frameworks/prisma";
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

it.each(seeds(40))("takes random schema %i up, down and up again with its rows", async (seed) => {
  const { scripts, rows, up, down, kept } = await randomEdit(mariadb, seed);
  const sound = (queries: string[]): string[] => queries.map(() => "1");
  const withRows = (queries: string[], built: string): string[] => [...sound(queries), ...catalogOf(built)].sort();
  expect(catalogOf(scripts.before, rows, up, ...kept.after)).toEqual(withRows(kept.after, scripts.after));
  expect(catalogOf(scripts.before, rows, up, down, ...kept.before)).toEqual(withRows(kept.before, scripts.before));
  expect(server.run([scripts.before, rows, up, down, up, ...kept.after].join("\n"))).toEqual(sound(kept.after));
});
