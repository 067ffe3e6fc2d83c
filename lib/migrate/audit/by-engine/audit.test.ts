import { expect, it } from "vitest";
import { findDialect } from "@/lib/dialects/registry";
import { openDatabase } from "@/lib/engines/sqlite/database";
import type { DialectId } from "@/lib/schema/kinds";
import { planScripts, readScript } from "../../by-engine/testing/plans";
import { edit } from "../../testing/edits";
import { valueOf } from "../../testing/plans";
import { auditMigrations } from "../audit";

const TABLES = `CREATE TABLE users (id int PRIMARY KEY, mail varchar(50) NOT NULL DEFAULT '', age int CHECK (age > 0));
  CREATE TABLE posts (id int PRIMARY KEY, user_id int, CONSTRAINT by_user FOREIGN KEY (user_id) REFERENCES users (id));
  CREATE INDEX by_mail ON users (mail);`;
const MYSQL = `${TABLES} ALTER TABLE users ADD state enum('new', 'old');`;

async function audit(dialect: DialectId, schema: string | undefined, text: string) {
  const design = schema === undefined ? undefined : await readScript(findDialect(dialect)!, schema);
  return auditMigrations([{ path: "change.sql", text }], { dialect, schema: design, exists: () => false });
}
const codesOf = async (...args: Parameters<typeof audit>) =>
  valueOf(await audit(...args))
    .map(({ code }) => code)
    .join(" ");

it.each([
  ["DROP TABLE posts", "drop-table no-way-back"],
  ["ALTER TABLE users DROP age", "drop-column no-way-back"],
  ["ALTER TABLE users MODIFY mail varchar(60) NOT NULL DEFAULT ''", "widen-type"],
  ["ALTER TABLE users MODIFY mail varchar(300) NOT NULL DEFAULT ''", "widen-type rewrite-table"],
  ["ALTER TABLE users MODIFY mail varchar(9)", "narrow-type restatement-forgets rewrite-table"],
  ["ALTER TABLE users CHANGE age years int NOT NULL", "rename make-required"],
  ["ALTER TABLE users MODIFY state enum('new')", "remove-enum-value rewrite-table"],
  ["ALTER TABLE users MODIFY state enum('new', 'old', 'gone')", "widen-type"],
  ["ALTER TABLE users ADD name text NOT NULL, ADD note text", "required-column"],
  ["ALTER TABLE users ADD boss int REFERENCES users (id)", "ignored-reference"],
  ["ALTER TABLE users ADD FOREIGN KEY (age) REFERENCES posts (id)", "constraint-over-rows rewrite-table"],
  ["ALTER TABLE users CONVERT TO CHARACTER SET utf8mb4", "rewrite-table"],
  ["CREATE UNIQUE INDEX one ON users (mail(9))", "key-over-rows"],
  ["CREATE INDEX by_age ON users (age)", "index-blocks-writes"],
  ["CREATE INDEX by_age ON users (age) ALGORITHM=INPLACE LOCK=NONE", ""],
  ["DROP INDEX by_user ON posts", "drop-index index-needed"],
  ["ALTER TABLE posts DROP FOREIGN KEY by_user", "drop-rule index-stays"],
  ["RENAME TABLE users TO members", "rename"],
  ["START TRANSACTION; ALTER TABLE users ADD note text; COMMIT", "implicit-commit"],
  ["UPDATE users SET age = 1, mail = concat(mail, 'a', 'b', 'c')", "unbatched"],
  ["UPDATE users SET age = 1, mail = concat(mail, 'a', 'b', 'c') WHERE id < 9", ""],
  ["DELETE FROM users", "delete-rows"],
  ["CREATE TABLE t (a int); ALTER TABLE t MODIFY a tinyint NOT NULL, ADD UNIQUE (a); DROP TABLE t", ""],
  ["DROP VIEW IF EXISTS v; CREATE VIEW v AS SELECT 1; DROP PROCEDURE p", "drop-object"],
])("judges MySQL's %s", async (sql, codes) => {
  expect(await codesOf("mysql", MYSQL, `SET SESSION lock_wait_timeout = 2;\n${sql};`)).toBe(codes);
});

it("assumes the worst of a table that it does not know", async () => {
  expect(await codesOf("mariadb", undefined, "ALTER TABLE t MODIFY a bigint")).toBe(
    "no-lock-timeout cast-type rewrite-table",
  );
});

it("places a statement that cannot be read", async () => {
  expect(await audit("mysql", undefined, "DO 1;\nALTER TABLE t ALTER a TYPE int;")).toMatchObject({
    problems: [{ file: "change.sql", line: 2, column: 23 }],
  });
});

const REBUILD = `CREATE TABLE new_users (id int PRIMARY KEY, mail text NOT NULL DEFAULT '', age int CHECK (age > 0));
  INSERT INTO new_users (id, mail, age) SELECT "id", "mail", "age" FROM users;
  DROP TABLE users; ALTER TABLE new_users RENAME TO users; CREATE INDEX by_mail ON users (mail);`;
const guarded = (sql: string) => `PRAGMA foreign_keys = OFF; BEGIN; ${sql} PRAGMA foreign_key_check; COMMIT;`;

it.each([
  [guarded(REBUILD), "rewrite-table"],
  [`BEGIN; PRAGMA foreign_keys = OFF; ${REBUILD} COMMIT;`, "rewrite-table foreign-keys-on"],
  [`PRAGMA foreign_keys = OFF; ${REBUILD}`, "no-transaction rewrite-table unchecked-foreign-keys"],
  [guarded(REBUILD.replace(/CREATE INDEX.*/, "")), "rewrite-table lost-in-rebuild"],
  [guarded(REBUILD.replace(" CHECK (age > 0)", "")), "rewrite-table lost-in-rebuild"],
  [guarded(REBUILD.replace('"age"', '"years"')), "name-as-string rewrite-table drop-column"],
  [guarded(REBUILD.replace("FROM users", "FROM users WHERE age > 9")), "drop-table no-way-back"],
])("judges SQLite's rebuild %#", async (sql, codes) => {
  expect(await codesOf("sqlite", TABLES, sql)).toBe(codes);
});

it("finds nothing wrong with the way that the planner rebuilds a table", async () => {
  const tried = edit(TABLES.replace("age int", "age «int|text»"));
  const { up } = await planScripts(findDialect("sqlite")!, tried);
  expect(await codesOf("sqlite", TABLES, up)).toBe("rewrite-table");
});

it("gives probes that run", async () => {
  const database = await openDatabase();
  database.exec(`${TABLES} INSERT INTO users VALUES (1, 'a', 1), (2, 'a', NULL)`);
  const sql = "BEGIN; CREATE UNIQUE INDEX one ON users (mail); ALTER TABLE users DROP age; DROP TABLE posts; COMMIT;";
  const probes = valueOf(await audit("sqlite", TABLES, sql)).flatMap(({ probe }) => probe ?? []);
  expect(probes.map((probe) => database.selectValue(probe))).toEqual([1, 1, 0]);
  database.close();
});

it.each([
  ["ALTER TABLE dbo.users ALTER COLUMN mail varchar(9) NULL", "narrow-type drop-not-null rewrite-table"],
  ["CREATE INDEX by_age ON users (age) WITH (ONLINE = ON)", ""],
  ["ALTER TABLE users WITH NOCHECK ADD CHECK (age < 200)", ""],
  ["EXEC sp_rename N'users.age', N'years', 'COLUMN'", "rename"],
  ["BEGIN TRANSACTION\nTRUNCATE TABLE posts\nGO", "uncommitted delete-rows"],
])("judges SQL Server's %s", async (sql, codes) => {
  expect(await codesOf("sqlserver", TABLES, `SET LOCK_TIMEOUT 2000\n${sql}`)).toBe(codes);
});
