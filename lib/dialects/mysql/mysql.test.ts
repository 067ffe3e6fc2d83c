import { describe, expect, it } from "vitest";
import { columnNamed, tableNamed } from "@/lib/schema/testing/shop";
import { read, readClean, withoutIds } from "../ddl/testing/reading";
import { dialects } from "../registry";
import { mariadb, mysql } from ".";

const WRITTEN = `
  CREATE TABLE users (id INTEGER UNSIGNED AUTO_INCREMENT PRIMARY KEY, email VARCHAR(80) UNIQUE, role ENUM('a', 'b') NOT NULL DEFAULT 'a');
  CREATE TABLE posts (user_id INT UNSIGNED, live BOOL DEFAULT TRUE, FOREIGN KEY (user_id) REFERENCES users (id));
  CREATE VIEW mails AS SELECT \`users\`.\`email\` AS \`email\` FROM \`users\`;`;
const DUMPED = `-- MySQL dump 10.13
  /*!40101 SET NAMES utf8mb4 */;
  USE \`blog\`;
  DROP TABLE IF EXISTS \`users\`;
  /*!50001 CREATE VIEW \`mails\` AS SELECT 1 AS \`email\`*/;
  CREATE TABLE \`users\` (\`id\` int(10) unsigned NOT NULL, \`email\` varchar(80) DEFAULT NULL, \`role\` enum('a','b') NOT NULL DEFAULT 'a') ENGINE=InnoDB;
  /*!40000 ALTER TABLE \`users\` DISABLE KEYS */;
  INSERT INTO \`users\` VALUES (1,'it\\'s; DROP TABLE users;','a');
  CREATE TABLE \`blog\`.\`posts\` (\`user_id\` int(10) unsigned DEFAULT NULL, \`live\` tinyint(1) DEFAULT '1', KEY \`user_id\` (\`user_id\`) USING BTREE);
  ALTER TABLE \`users\` ADD PRIMARY KEY (\`id\`), ADD UNIQUE KEY \`email\` (\`email\`);
  ALTER TABLE \`users\` MODIFY \`id\` int(10) UNSIGNED NOT NULL AUTO_INCREMENT;
  ALTER TABLE \`posts\` ADD CONSTRAINT \`posts_ibfk_1\` FOREIGN KEY (\`user_id\`) REFERENCES \`blog\`.\`users\` (\`id\`) ON DELETE NO ACTION;
  /*!50001 DROP VIEW IF EXISTS \`mails\`*/;
  /*!50001 CREATE ALGORITHM=UNDEFINED */ /*!50013 DEFINER=\`root\`@\`localhost\` SQL SECURITY DEFINER */
  /*!50001 VIEW mails AS SELECT \`blog\`.\`users\`.\`email\` AS \`email\` FROM \`blog\`.\`users\` */;`;

describe("MySQL", () => {
  it("gives one design for a script and for its dump, with the engine's own names unset", async () => {
    const design = await readClean(mysql, WRITTEN);
    expect(withoutIds(await readClean(mysql, DUMPED))).toEqual(withoutIds(design));
    expect(design.relations[0]?.name).toBeUndefined();
    expect(tableNamed(design, "posts").indexes).toMatchObject([{ relationId: design.relations[0]?.id }]);
    expect(columnNamed(design, "users", "role").default).toEqual({
      kind: "enumValue",
      valueId: design.enums[0]?.values[0]?.id,
    });
    expect(mysql.physical(design).relations[0]?.name).toBe("posts_ibfk_1");
  });

  it("makes a foreign key of an inline REFERENCES only in MariaDB", async () => {
    const script = "CREATE TABLE a (id int PRIMARY KEY); CREATE TABLE b (a_id int REFERENCES a (id));";
    const { design, notices } = await read(mysql, script);
    expect(design.relations).toMatchObject([{ unenforced: true }]);
    expect(notices).toMatchObject([{ level: "warning" }]);
    expect((await mysql.write(design)).sql).not.toContain("FOREIGN KEY");
    expect((await mariadb.write(await readClean(mariadb, script))).sql).toContain("FOREIGN KEY");
  });

  it("reads a routine's body whole without DELIMITER", async () => {
    const body = "BEGIN IF a THEN BEGIN SELECT CASE a WHEN 1 THEN 2 END; END; END IF; END";
    const design = await readClean(mysql, `CREATE PROCEDURE p(a int) ${body}; CREATE TABLE t (a int);`);
    expect(design.sources).toMatchObject([{ sql: [`CREATE PROCEDURE p(a int) ${body}`] }]);
    expect(design.tables).toHaveLength(1);
  });

  it("says what it does not model", async () => {
    const { notices } = await read(mysql, "GRANT ALL ON a TO b; GRANT ALL ON a TO c; CRAETE TABLE t (a int);");
    expect(notices).toMatchObject([
      { level: "warning", message: "GRANT was left out: the design has no place for it. (2 statements)" },
      { level: "error", message: 'Expected a MySQL statement, but found "CRAETE".' },
    ]);
  });

  it("is told from the other dialects", () => {
    const shown = (sql: string) => dialects.filter((dialect) => dialect.signs(sql) >= 1).map(({ id }) => id);
    expect(shown(DUMPED)).toEqual(["mysql", "mariadb"]);
    expect(shown("CREATE TABLE t (id integer PRIMARY KEY, key varchar(10));")).toEqual([]);
  });

  it.each([
    ["CREATE TYPE t AS ENUM ('a')", ["postgresql"]],
    ["COMMENT ON INDEX i IS 'index comment'", ["postgresql"]],
    ["CREATE VIEW v AS SELECT 1 FROM t WHERE comment = 'x'", []],
    ["CREATE TABLE t (a text DEFAULT 'longtext') -- was AUTO_INCREMENT\n/* or AUTOINCREMENT */", []],
    ["CREATE TABLE t (a timestamp ON UPDATE CURRENT_TIMESTAMP)", ["mysql", "mariadb"]],
    ["CREATE TABLE t (a timestamp on\n  update now ())", ["mysql", "mariadb"]],
    ["CREATE TABLE t (a\tenum('x'))", ["mysql", "mariadb"]],
    ["CREATE TABLE t (a int) COMMENT = 'x'", ["mysql", "mariadb"]],
    ["CREATE TABLE t (a text DEFAULT (datetime('now')))", ["sqlite"]],
  ])("takes %s for a sign of %j", (sql, ids) => {
    expect(dialects.filter((dialect) => dialect.signs(sql) >= 1).map(({ id }) => id)).toEqual(ids);
  });
});
