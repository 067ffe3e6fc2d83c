import { expect, it } from "vitest";
import { sqliteFile } from "@/lib/engines/live/testing/sqlite-file";
import { workspace } from "./testing/command-line";

const SCHEMA = "CREATE TABLE notes (id integer PRIMARY KEY, body text NOT NULL CHECK (length(body) > 0));";

it("takes a database URL as an input", () => {
  const { stdout, status } = workspace().run(`inspect ${sqliteFile(SCHEMA).url} --json`);
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { dialect: "sqlite", tables: 1, columns: 2 }]);
});

it("exits 0 without drift, and 1 with it", () => {
  const { run } = workspace({ "schema.sql": SCHEMA });
  const drift = (script: string) => run(`drift schema.sql --dialect sqlite --database ${sqliteFile(script).url}`);
  expect(drift(SCHEMA.replace("length(body)", 'LENGTH( "body" )'))).toMatchObject({ status: 0, stderr: "" });
  const { status, stdout } = drift(SCHEMA.replace(" NOT NULL", ""));
  expect(status).toBe(1);
  expect(stdout).toContain("changed\n  column notes.body\n    required\n      design    yes\n      database  no\n");
});

it("lists a history, and exits 1 when something is wrong with it", () => {
  const { url } = sqliteFile(
    "CREATE TABLE schema_migrations (version, dirty); INSERT INTO schema_migrations VALUES (2, 1)",
  );
  const { status, stdout } = workspace({ "db/1_a.up.sql": "", "db/2_b.up.sql": "", "db/3_c.up.sql": "" }).run(
    `history db --database ${url}`,
  );
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^applied +1_a.up.sql\nfailed +2_b.up.sql .*\npending +3_c.up.sql\n\ngolang-migrate: 1 applied, 1 failed, 1 pending\n$/,
  );
});

it.each([
  "inspect --databse=mongodb://ann:s3cret@db/a x",
  "history mongodb://ann:s3cret@db/a",
  "lint mongodb://ann:s3cret@db/a",
])("does not repeat the password in %s", (words) => {
  const { status, stdout, stderr } = workspace().run(words);
  expect(status).toBe(2);
  expect(stdout + stderr).not.toContain("s3cret");
});
