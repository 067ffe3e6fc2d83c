import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { convertDialect } from "../convert";
import { SHOWCASE } from "../convert/testing/showcase";
import { designsFor } from "../ddl/testing/designs";
import { fixturesOf, readClean } from "../ddl/testing/reading";
import { postgresql } from "../postgresql";
import { sqlite } from "../sqlite";
import { sqlserver } from "../sqlserver";
import { mariadb } from ".";
import { testMariaDb } from "./testing/server";

const server = testMariaDb();

describe("MariaDB", () => {
  it.each(fixturesOf("mysql"))("builds the catalog that %s does", async (_name, script) => {
    const { sql } = await mariadb.write(await readClean(mariadb, script));
    expect(server.catalogOf(sql)).toEqual(server.catalogOf(script));
  });

  it("builds every table of a design with awkward names", async () => {
    const property = fc.asyncProperty(designsFor(mariadb), async (design) => {
      expect(server.run(`${(await mariadb.write(design)).sql} SHOW TABLES;`)).toHaveLength(design.tables.length);
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it("tells apart enum values that differ only in case or accent", async () => {
    const script = "CREATE TYPE k AS ENUM ('class', 'Class', 'clàss'); CREATE TABLE t (kind k);";
    const { sql } = await mariadb.write(convertDialect(await readClean(postgresql, script), "mariadb").design);
    expect(server.run(`${sql} INSERT INTO t VALUES ('Class'); SELECT kind + 0 FROM t;`)).toEqual(["2"]);
  });

  it.each([
    { from: postgresql, script: SHOWCASE },
    ...fixturesOf("sqlite").map(([, script]) => ({ from: sqlite, script })),
    ...fixturesOf("sqlserver").map(([, script]) => ({ from: sqlserver, script })),
  ])("builds a design converted from $from.label", async ({ from, script }) => {
    const { design } = convertDialect(await readClean(from, script), "mariadb");
    const { sql } = await mariadb.write(design);
    expect(server.run(`${sql} SHOW TABLES;`)).toHaveLength(
      design.tables.length + design.sources.length + design.sequences.length,
    );
  });
});
