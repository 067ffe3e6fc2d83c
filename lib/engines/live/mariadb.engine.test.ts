import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";
import { fixturesOf } from "@/lib/dialects/ddl/testing/reading";
import { mariadb } from "@/lib/dialects/mysql";
import { testMariaDb } from "@/lib/dialects/mysql/testing/server";
import { readHistory } from "./history/read-history";
import { withDatabase } from "./open";
import { readDatabase } from "./read";
import { contentOf, designOf, driftLines, LOCAL, projectFile, refusalIn, valueIn } from "./testing/outcomes";

const SCRIPT = projectFile("lib/engines/live/fixtures/mariadb.sql");
const SCRIPTS = [["mariadb.sql", SCRIPT], ...fixturesOf("mysql")] as const;

const server = testMariaDb();
const url = () => `mysql://root@localhost/test?socket=${server.socket()}`;

it.each(SCRIPTS)("reads %s as its dump, and finds no drift from it", async (_name, script) => {
  const design = await designOf(script, "mariadb");
  server.run((await mariadb.write(design)).sql);
  const options = ["--no-defaults", `--socket=${server.socket()}`, "-uroot", "--no-data", "--routines", "--events"];
  const dump = execFileSync("mariadb-dump", [...options, "test"], { encoding: "utf8" });
  const live = valueIn(await readDatabase(url(), LOCAL)).design;
  expect(contentOf(live)).toEqual(contentOf(await designOf(dump, "mariadb")));
  expect(await driftLines(design, url())).toEqual([]);
});

it("tells real changes from the server's rewording", async () => {
  server.run(`${SCRIPT}
    CREATE TABLE flyway_schema_history (installed_rank int PRIMARY KEY);
    INSERT INTO customers (email) VALUES ('a');
    ALTER TABLE customers MODIFY secret varchar(40), ADD mood enum('a'), ALTER since SET DEFAULT '2020-01-03';
    ALTER TABLE \`odd \`\`orders\`\`\` DROP CONSTRAINT sane, ADD CONSTRAINT sane CHECK (total >= 0 AND total != 7 OR is_paid = true);
    CREATE OR REPLACE VIEW z_firms AS SELECT id, name FROM customers WHERE kind = 'person' WITH CHECK OPTION;
    ALTER FUNCTION greeting SQL SECURITY INVOKER;
    DROP TRIGGER lower_email;`);
  expect(await driftLines(await designOf(SCRIPT, "mariadb"), url())).toEqual([
    "changed check sane on odd `orders`: definition",
    "changed column customers.secret: collation",
    "changed function greeting: definition",
    "changed the default of customers.since: default",
    "changed view z_firms: definition",
    "extra column customers.mood",
    "missing trigger lower_email on customers",
  ]);
});

it("cannot write", async () => {
  server.run("CREATE TABLE t (a int) ENGINE = MyISAM");
  const outcome = await withDatabase(url(), LOCAL, (session) => session.rows("INSERT INTO t VALUES (1)"));
  expect(refusalIn(outcome)).toContain("READ ONLY");
});

it("reads a framework's table", async () => {
  server.run(
    "CREATE TABLE schema_migrations (version bigint, dirty bool); INSERT INTO schema_migrations VALUES (1, 0)",
  );
  const files = ["1_a", "2_b"].map((name) => ({ path: `${name}.up.sql`, text: "" }));
  expect(valueIn(await readHistory(files, url(), LOCAL)).migrations.map(({ state }) => state)).toEqual([
    "applied",
    "pending",
  ]);
});
