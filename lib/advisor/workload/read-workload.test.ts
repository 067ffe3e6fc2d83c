import { describe, expect, it } from "vitest";
import { valueOf, workloadOf } from "../testing/advising";
import { readWorkload } from "./read-workload";

describe("SQL", () => {
  it("groups by shape, and turns only the values that differ into parameters", () => {
    const { queries, notices } = workloadOf(`BEGIN;
      select * from t where a = 1 and s = 'paid' and b IN (1, 2); -- not a name
      SELECT * FROM t WHERE a = 2 AND s = 'paid' AND b IN (1, 2, 3);
      SELECT * FROM t WHERE d->>'x' = 'a'; SELECT * FROM t WHERE d->>'y' = 'a';
      SELECT * FROM t WHERE n LIKE 'a%'; SELECT * FROM t WHERE n LIKE '%a';
      SELECT * FROM pg_depend;`);
    expect(queries).toHaveLength(5);
    expect(queries[0]).toMatchObject({ sql: "select * from t where a = $1 and s = 'paid' and b IN (1, 2)", calls: 2 });
    expect(notices).toMatchObject([{ level: "info", message: expect.stringContaining("2 statements") }]);
  });

  it("takes names and calls from comments, and needs no semicolons", () => {
    const { queries } = workloadOf(
      "-- name: ListA :many\r\n-- calls: 1,200\r\nSELECT a FROM t\r\nUNION\r\nSELECT b FROM t\r\n\r\n-- The rest\r\nDELETE FROM t\r\n\\timing\r\nEXPLAIN (ANALYZE) SELECT ';' FROM u",
    );
    expect(queries.map(({ name, calls, place }) => [name, calls, place?.line])).toEqual([
      ["ListA", 1200, 3],
      ["The rest", 1, 8],
      ["SELECT ';' FROM u", 1, 10],
    ]);
  });

  it("keeps the costliest of very many, and says so", () => {
    const { queries, isPartial } = workloadOf(
      Array.from({ length: 300 }, (_, at) => `-- calls: ${at}\nSELECT c${at} FROM t;\n`).join(""),
    );
    expect([queries.length, queries[0]?.calls, isPartial]).toEqual([200, 100, true]);
  });
});

describe("pg_stat_statements", () => {
  const QUERY = 'SELECT "é", b\nFROM t WHERE a = $1';
  const cell = `"${QUERY.replaceAll('"', '""')}"`;
  it.each([
    ["commas", `userid,query,calls,total_exec_time\n10,${cell},2000,1234.5\n`, "utf8"],
    [
      "Excel in German",
      `sep=;\r\nquery;calls;total_exec_time\r\n${cell.replace("\n", "\r\n")};2.000;1.234,5\r\n`,
      "latin1",
    ],
    ["tabs in UTF-16", `\ufeffCalls\tTotal Time\tQuery\n2 000\t1234,5\t${cell}\n`, "utf16le"],
    ["quoted numbers", `\ufeff"query","calls","mean_exec_time"\n${cell},"2,000","0,61725"\n(1 row)\n`, "utf8"],
  ] as const)("is read with %s", (_name, text, encoding) => {
    const { queries } = valueOf(readWorkload({ path: "saved.txt", bytes: Buffer.from(text, encoding) }, "postgresql"));
    expect(queries).toMatchObject([{ sql: QUERY, calls: 2000, meanMs: expect.closeTo(0.61725, 5) }]);
  });

  it("names the rows that it cannot read", () => {
    const { queries, notices } = workloadOf(
      `query,calls\n${cell},1\nSELECT a, b FROM t,1\nSELECT 1,many\n"SELECT 2,1\n`,
      "postgresql",
      "a.csv",
    );
    expect(queries).toHaveLength(1);
    expect(notices.map(({ line }) => line).sort()).toEqual([4, 5, 6]);
  });

  it.each([
    ["calls,rows\n1,2\n", "one of them must be query"],
    ["", "must name the columns"],
    ["\0\0\0\0\x01", "not a text file"],
  ])("refuses %j", (text, cause) => expect(() => workloadOf(text, "postgresql", "a.csv")).toThrow(cause));
});

it("weighs a slow log by time, and keeps none of the values that were looked up", () => {
  const entry = (seconds: number, sql: string) =>
    `# Time: 2025-01-01T00:00:00Z\n# User@Host: a[a] @ localhost []\n# Query_time: ${seconds}  Lock_time: 0.0 Rows_sent: 1\nuse shop;\nSET timestamp=1735689600;\n${sql};\n`;
  const head =
    "/usr/sbin/mysqld, Version: 8.0.36 (MySQL). started with:\nTcp port: 3306  Unix socket: /s\nTime                 Id Command    Argument\n";
  const log =
    head +
    entry(1.5, "SELECT * FROM t\nWHERE email = 'a@b.c'") +
    entry(0.5, "select * from `t` where email = 'it\\'s'") +
    head;
  expect(workloadOf(log, "mysql", "slow.log").queries).toMatchObject([
    { sql: "SELECT * FROM t\nWHERE email = ?", calls: 2, meanMs: 1000, place: { line: 9 } },
  ]);
});
