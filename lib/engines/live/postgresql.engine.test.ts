import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { postgresql } from "@/lib/dialects/postgresql";
import { startPostgresql, type PostgresqlServer } from "../testing/postgresql-server";
import { allowedHosts } from "./allowed-hosts";
import { readHistory } from "./history/read-history";
import { withDatabase } from "./open";
import { readDatabase } from "./read";
import { contentOf, designOf, driftLines, LOCAL, projectFile, refusalIn, valueIn } from "./testing/outcomes";

const SCRIPT = projectFile("lib/engines/live/fixtures/postgresql.sql");

let server: PostgresqlServer;
let rich: string;
beforeAll(async () => {
  server = await startPostgresql();
  rich = server.create(SCRIPT);
});
afterAll(() => server.stop());

describe("reading", () => {
  it("gives the design of the database's dump, to an account with no privileges", async () => {
    server.run(rich, "CREATE ROLE reader LOGIN PASSWORD 'p@ss/word'");
    const { design, notices } = valueIn(
      await readDatabase(rich.replace(/postgres:[^@]*/, "reader:p%40ss%2Fword"), LOCAL),
    );
    expect(notices).toEqual([]);
    expect(design.tables).toHaveLength(7);
    expect(contentOf(design)).toEqual(contentOf(await designOf(server.dump(rich))));
  });

  it("names what a design cannot hold", async () => {
    const url = server.create("CREATE OPERATOR === (FUNCTION = int4eq, LEFTARG = int, RIGHTARG = int)");
    const { notices } = valueIn(await readDatabase(url, LOCAL));
    expect(notices).toMatchObject([{ level: "warning", message: expect.stringContaining("operator public.===") }]);
  });

  it("cannot write", async () => {
    const outcome = await withDatabase(rich, LOCAL, (session) => session.rows("DELETE FROM customers"));
    expect(refusalIn(outcome)).toContain("read-only transaction");
  });

  it("gives up on a query that takes too long", async () => {
    const outcome = await withDatabase(rich, { ...LOCAL, timeoutMs: 500 }, (session) =>
      session.rows("SELECT pg_sleep(600)"),
    );
    expect(refusalIn(outcome)).toMatch(/within 0.5 s|statement timeout/);
  });

  it("does not repeat a wrong password", async () => {
    const refusal = refusalIn(await readDatabase(rich.replace(server.password, "wr0ng"), LOCAL));
    expect(refusal).toContain("Password authentication failed");
    expect(refusal).not.toContain("wr0ng");
  });

  it("does not fall back to plain text when the URL requires TLS", async () => {
    expect(refusalIn(await readDatabase(`${rich}?sslmode=require`, LOCAL))).toContain("does not support SSL");
  });

  it("takes a socket and PGPASSWORD on the command line, and lends neither to a browser's URL", async ({
    onTestFinished,
  }) => {
    process.env.PGPASSWORD = server.password;
    onTestFinished(() => void delete process.env.PGPASSWORD);
    const bare = rich.replace(`:${server.password}`, "");
    const guarded = { reach: allowedHosts(undefined, "127.0.0.1") };
    expect((await readDatabase(`${bare}?host=${server.folder}`, LOCAL)).ok).toBe(true);
    expect(refusalIn(await readDatabase(bare, guarded))).toContain("the URL has none");
    expect((await readDatabase(rich, guarded)).ok).toBe(true);
  });
});

describe("drift", () => {
  it("tells real changes from the engine's rewording", { timeout: LOCAL.timeoutMs }, async () => {
    const design = await designOf(SCRIPT);
    const url = server.create(`${(await postgresql.write(design)).sql}
      CREATE TABLE _prisma_migrations (id serial PRIMARY KEY);
      CREATE TABLE scratch (id serial PRIMARY KEY, note text DEFAULT 'x');
      DROP INDEX customers_lower_id_idx;
      ALTER TYPE state ADD VALUE 'lost';
      ALTER TABLE customers ALTER seen SET DEFAULT now() - interval '2 days', ALTER name SET NOT NULL;
      ALTER TABLE orders DROP CONSTRAINT orders_check,
        ADD CONSTRAINT orders_check CHECK ((total > -1 AND state <> 'open') OR total < 100.5);
      DROP MATERIALIZED VIEW big_orders;
      CREATE MATERIALIZED VIEW big_orders AS SELECT id, total FROM orders WHERE total >= 50;
      CREATE INDEX ON big_orders (total);`);
    expect(await driftLines(design, url)).toEqual([
      "changed check orders_check on orders: definition",
      "changed column customers.name: required",
      "changed enum state: values",
      "changed materialized view big_orders: definition",
      "changed the default of customers.seen: default",
      "extra table scratch",
      "missing index customers_lower_id_idx on customers",
    ]);
  });

  it.each(["prisma/fixtures/shop.prisma", "apsorc/fixtures/tracker.json"])(
    "finds none in what %s builds",
    async (file) => {
      const design = await designOf(projectFile(`lib/formats/${file}`), undefined, file);
      expect(await driftLines(design, server.create((await postgresql.write(design)).sql))).toEqual([]);
    },
  );

  it("leaves alone a schema that the design only refers to", async () => {
    const script = "CREATE TABLE profiles (id uuid REFERENCES auth.users);";
    const url = server.create(`CREATE SCHEMA auth; CREATE TABLE auth.users (id uuid PRIMARY KEY); ${script}`);
    expect(await driftLines(await designOf(script), url)).toEqual([]);
  });

  it("takes the URL's schema for the design's default one", async () => {
    const script = "CREATE TYPE mood AS ENUM ('a'); CREATE TABLE app (id serial PRIMARY KEY, mood mood DEFAULT 'a');";
    const url = server.create(`CREATE TABLE other (); CREATE SCHEMA app; SET search_path = app; ${script}`);
    expect(await driftLines(await designOf(script), `${url}?schema=app`)).toEqual([]);
  });
});

it("reads a framework's table, with its booleans and 64-bit versions", async () => {
  const url = server.create(`CREATE TABLE schema_migrations (version bigint PRIMARY KEY, dirty boolean);
    INSERT INTO schema_migrations VALUES (2024010203040506070, true)`);
  const files = ["1_a", "2024010203040506070_b"].map((name) => ({ path: `${name}.up.sql`, text: "" }));
  expect(valueIn(await readHistory(files, url, LOCAL)).migrations.map(({ state }) => state)).toEqual([
    "applied",
    "failed",
  ]);
});
