import { expect, it } from "vitest";
import { mariadb, mysql } from "@/lib/dialects/mysql";
import { prismaFramework } from "../frameworks/prisma";
import { edit } from "../testing/edits";
import { hazardCodes, planScripts } from "./testing/plans";

it.each([
  "CREATE TABLE t (a int, «\\\n|» b int)",
  "CREATE TABLE t (a varchar(9) «BINARY|COLLATE utf8mb4_bin», b binary(2) DEFAULT '«|\\0\\0»', UNIQUE (a«(9)|»)) CHARSET=utf8mb4",
  "CREATE FUNCTION f() RETURNS «INTEGER|int(11)» RETURN 1; CREATE FUNCTION g() RETURNS text «|CHARSET utf8mb4» RETURN ''",
  "CREATE TABLE t (a text, b «varchar(9) CHARSET utf8mb3 COLLATE utf8mb3_general_ci|nvarchar(9)») «CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci|»",
  "CREATE TABLE t (a text) CHARSET=latin1 «COLLATE=latin1_swedish_ci|»",
  "CREATE TABLE t (a «INTEGER(11) DEFAULT NULL|int», b «BOOL DEFAULT 1|tinyint(1) DEFAULT TRUE», c decimal(5,2) DEFAULT «1.5|'1.50'»)",
  "CREATE TABLE t (a text «CHARACTER SET utf8|», b text «CHARSET latin1|» COLLATE latin1_bin) «ENGINE=InnoDB AUTO_INCREMENT=9|» CHARSET=«utf8|utf8mb3»",
  "CREATE TABLE t (a int, b int, CONSTRAINT k CHECK («((`a` > 0) and (`b` <> (1)))|A>0 AND b != 1»))",
  "CREATE TABLE p (id int «PRIMARY KEY|NOT NULL, PRIMARY KEY (id) USING BTREE»); CREATE TABLE t (a int, «|KEY a (a), CONSTRAINT t_ibfk_1» FOREIGN KEY (a) REFERENCES p (id) «|ON DELETE RESTRICT»)",
  "CREATE TABLE t (a «SET ( 'x', \"y\" )|set('x','y')»); CREATE VIEW v AS «SELECT a FROM t|select `a`  from `t` -- all\n»",
])("finds nothing to do between two spellings of %s", async (script) => {
  expect((await planScripts(mariadb, edit(script))).migration.phases).toEqual([]);
});

it.each([
  "CREATE TABLE t (a int, CONSTRAINT k CHECK («(a > 0 OR a < 9)|a > 0 OR a < 9» AND a <> 5))",
  "CREATE TABLE t (a int, CONSTRAINT k CHECK («(a + 1)|a + 1» * 2 > 0))",
  "CREATE TABLE t (a text, CONSTRAINT k CHECK (a <> «'x'|'X'»))",
])("tells apart the two of %s", async (script) => {
  expect((await planScripts(mariadb, edit(script))).up).toContain("DROP CONSTRAINT `k`");
});

it.each([
  ["a varchar(«10|60»)", "ALGORITHM=INPLACE, LOCK=NONE", ["widen-type"]],
  ["a varchar(«60|70»)", "ALGORITHM=COPY, LOCK=SHARED", ["widen-type", "rewrite-table"]],
  ["a enum('x'«|,'y'»)", "ALGORITHM=INPLACE, LOCK=NONE", ["widen-type"]],
  ["a enum(«'x','y'|'y','x'»)", "ALGORITHM=COPY, LOCK=SHARED", ["widen-type", "rewrite-table"]],
  ["a enum('x'«,'y'|»)", "ALGORITHM=COPY, LOCK=SHARED", ["narrow-type", "remove-enum-value", "rewrite-table"]],
  ["a int «|unsigned»", "ALGORITHM=COPY, LOCK=SHARED", ["narrow-type", "rewrite-table"]],
  ["a text CHARSET «utf8mb4|latin1»", "ALGORITHM=COPY, LOCK=SHARED", ["narrow-type", "rewrite-table"]],
  ["a text «|CHARSET utf8mb4»", "ALGORITHM=COPY, LOCK=SHARED", ["widen-type", "rewrite-table"]],
  ["a int«|, KEY (a)»", "ALGORITHM=INPLACE, LOCK=NONE", ["index-blocks-writes"]],
  ["a int«|, b int NOT NULL»", "ALGORITHM=INPLACE, LOCK=NONE", ["required-column"]],
])("says how %s is changed, and what it risks", async (column, method, codes) => {
  const planned = await planScripts(mariadb, edit(`CREATE TABLE t (id int PRIMARY KEY, ${column})`));
  expect(planned.up).toContain(method);
  expect(hazardCodes(planned)).toEqual(codes);
});

it("gives a delimiter to the client, and none to Prisma", async () => {
  const { migration, up } = await planScripts(mysql, {
    before: "",
    after: "DELIMITER //\nCREATE PROCEDURE p() BEGIN DO 1; DO 2; END //",
  });
  const [file] = prismaFramework.write(migration, { name: "test", time: new Date(0) });
  expect(up).toContain("DELIMITER ;;\nCREATE PROCEDURE p() BEGIN DO 1; DO 2; END ;;\nDELIMITER ;");
  expect(file?.text).toContain("\nCREATE PROCEDURE p() BEGIN DO 1; DO 2; END;\n");
  expect(file?.text).not.toContain("DELIMITER");
});

it("drops a check before MySQL renames its column", async () => {
  const tried = edit("CREATE TABLE t («a|b» int, CHECK («a|b» > 0))", { renames: { "t.a": "b" } });
  expect((await planScripts(mysql, tried)).up).toMatch(
    /DROP CHECK `t_chk_1`[^]+RENAME COLUMN `a` TO `b`[^]+ADD CONSTRAINT `t_chk_1` CHECK \(`b` > 0\)/,
  );
});

it.each([
  [
    edit("CREATE TABLE t (a int) «WITH SYSTEM VERSIONING|»"),
    "table t: a change to its system versioning is not supported",
  ],
  [
    edit("CREATE TABLE t («a|b» int) PARTITION BY HASH («a|b»)", { renames: { "t.a": "b" } }),
    "partitioned by cannot be renamed",
  ],
  [edit("CREATE TABLE t (a int«|, b int»)", { using: { "t.b": "1), a = (2" } }), "Its brackets do not match"],
  [edit("CREATE TABLE t (a int«|, b int»)", { using: { "t.b": "1; DO 2" } }), "A semicolon has no place here"],
])("refuses by name: %#", async (tried, message) => {
  await expect(planScripts(mariadb, tried)).rejects.toThrow(message);
});
