import { spawnSync } from "node:child_process";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import type { Advice } from "@/lib/advisor/advice";
import { adviceFiles } from "@/lib/advisor/files";
import { conditionsOf } from "@/lib/advisor/shape/shape";
import { studyOf, type AdviceRequest } from "@/lib/advisor/study";
import { valueOf, workloadOf } from "@/lib/advisor/testing/advising";
import { bareTemplates, WORKLOAD } from "@/lib/advisor/testing/shop-and-saas";
import { postgresql } from "@/lib/dialects/postgresql";
import { isIndexed } from "@/lib/schema/keys";
import type { Design } from "@/lib/schema/model";
import { readDatabase } from "../live/read";
import { startPostgresql, type PostgresqlServer } from "../testing/postgresql-server";
import { findAdvice, recordedWorkload } from "./find-advice";
import { measureAdvice } from "./measure";

const id = (table: string, number: string) => `md5('${table}' || ${number})::uuid`;
const anyOf = (table: string, count: number) => id(table, `1 + floor(random() * ${count})`);
const past = "now() - random() * interval '800 days'";
const pick = (...values: string[]) => `(ARRAY['${values.join("', '")}'])[1 + floor(random() ^ 3 * ${values.length})]`;
const rowsOf = (table: string, count: number, columns: Record<string, string>) =>
  `INSERT INTO ${table} (${Object.keys(columns)}) SELECT ${Object.values(columns)} FROM generate_series(1, ${count}) n ON CONFLICT DO NOTHING;`;
const keyed = (table: string, count: number, columns: Record<string, string>) =>
  rowsOf(table, count, { id: id(table, "n"), ...columns });
const organization_id = anyOf("organizations", 300);

/** Sizes and spreads that the advisor is not told, and that its own rows do not follow. */
const ROWS = [
  "SELECT setseed(0.5); SET session_replication_role = replica;",
  keyed("customers", 10_000, { email: "'user' || n || '@example.com'", full_name: "md5(n::text)" }),
  keyed("addresses", 15_000, {
    customer_id: anyOf("customers", 10_000),
    street: "'High Street'",
    city: "'Town'",
    postal_code: "10000 + n % 3000",
    country: pick("US", "DE", "FR"),
  }),
  keyed("categories", 150, { name: "n", slug: "n" }),
  keyed("products", 10_000, {
    sku: "'sku-' || n",
    name: "md5(n::text)",
    price: "n % 200",
    currency: "'EUR'",
    stock: "n % 40",
    archived_at: "CASE WHEN n % 8 = 0 THEN now() END",
    created_at: past,
  }),
  rowsOf("product_categories", 20_000, {
    product_id: anyOf("products", 10_000),
    category_id: anyOf("categories", 150),
  }),
  keyed("orders", 40_000, {
    customer_id: anyOf("customers", 10_000),
    reference: "n",
    status: `${pick("delivered", "shipped", "paid", "cancelled", "pending")}::order_status`,
    total: "n % 500",
    currency: "'EUR'",
    shipping_address: "'High Street'",
    created_at: past,
  }),
  keyed("order_items", 60_000, {
    order_id: anyOf("orders", 40_000),
    product_id: anyOf("products", 10_000),
    product_name: "'Thing'",
    unit_price: "5",
    quantity: "1 + n % 3",
  }),
  keyed("payments", 40_000, {
    order_id: anyOf("orders", 40_000),
    provider_reference: "n",
    status: `${pick("succeeded", "failed", "pending")}::payment_status`,
    amount: "5",
    created_at: past,
  }),
  keyed("organizations", 300, { name: "n", slug: "n" }),
  keyed("users", 10_000, {
    email: "'user' || n || '@example.com'",
    display_name: "n",
    provider_subject: "'subject-' || n",
  }),
  keyed("memberships", 15_000, { organization_id, user_id: anyOf("users", 10_000) }),
  keyed("invitations", 8000, {
    organization_id,
    email: "n",
    token_hash: "n",
    expires_at: "now() + (random() - 0.03) * interval '30 days'",
    created_at: "now() - interval '9 days'",
  }),
  keyed("projects", 20_000, {
    organization_id,
    name: "n",
    deleted_at: "CASE WHEN n % 10 = 0 THEN now() END",
    updated_at: past,
  }),
  keyed("api_keys", 6000, {
    organization_id,
    label: "n",
    secret_hash: "'hash-' || n",
    revoked_at: "CASE WHEN n % 3 = 0 THEN now() END",
  }),
  keyed("audit_events", 60_000, {
    organization_id,
    actor_id: anyOf("users", 10_000),
    action: "'action-' || n % 12",
    details: "jsonb_build_object('ip', '10.0.0.' || n % 2000)",
    created_at: past,
  }),
  "VACUUM ANALYZE;",
].join("\n");

const workload = workloadOf(WORKLOAD);
const runnable = workload.queries.map(({ name, sql }) => sql.replace("$1", id(name.split(": ")[1] ?? "", "7")));

const measure = (request: AdviceRequest) => measureAdvice(request, () => undefined);

let server: PostgresqlServer;
let url: string;
let design: Design;
let advice: Advice;

beforeAll(async () => {
  design = await bareTemplates();
  server = await startPostgresql(["shared_preload_libraries=pg_stat_statements", "autovacuum=off", "jit=off"]);
  url = server.create((await postgresql.write(design)).sql + ROWS);
  advice = valueOf(await measure({ design, workload, now: Date.now() }));
}, 240_000);
afterAll(() => server.stop());

/** The workload's plans and cost with some indexes, which are gone again afterwards. */
function planned(indexes: string[]): { plans: string; cost: number } {
  const explains = runnable.map((sql) => `EXPLAIN ${sql};`);
  const lines = server.run(
    url,
    ["BEGIN;", ...indexes, "ANALYZE customers, products;", ...explains, "ROLLBACK;"].join("\n"),
  );
  const costs = lines.flatMap((line) => /^\S.*\(cost=[\d.]+\.\.([\d.]+)/.exec(line)?.[1] ?? []);
  expect(costs).toHaveLength(runnable.length);
  return { plans: lines.join("\n"), cost: costs.reduce((sum, cost) => sum + Number(cost), 0) };
}

const fileOf = (path: string) => adviceFiles(advice).find((file) => file.path.endsWith(path))!.text;
const indexNames = () => server.run(url, "SELECT indexname FROM pg_indexes WHERE schemaname = 'public' ORDER BY 1");

describe("on a real PostgreSQL", () => {
  it("uses every recommended index, and beats one index for each filtered column with fewer", () => {
    const accesses = valueOf(studyOf({ design, workload, now: 0 })).queries.flatMap(({ shape }) => shape.accesses);
    const columnIndexes = accesses.flatMap((access) =>
      conditionsOf(access)
        .flatMap(({ term }) => term.columns)
        .filter((column) => !isIndexed(access.table, [column.id]))
        .map((column) => `CREATE INDEX ON ${access.table.name} (${column.name});`),
    );
    const naive = [...new Set(columnIndexes)];
    const [advised, plain] = [planned(advice.create.map(({ sql }) => sql)), planned(naive)];

    expect(runnable.length).toBeGreaterThanOrEqual(30);
    expect(advice.notices).toEqual([]);
    expect(advice.create.filter(({ name }) => !advised.plans.includes(` ${name} `)).map(({ sql }) => sql)).toEqual([]);
    expect(advice.create.length).toBeLessThan(naive.length);
    expect(advised.cost).toBeLessThan(plain.cost);
  });

  it("takes its workload from pg_stat_statements, measures with HypoPG, and changes nothing", async () => {
    server.run(
      url,
      `CREATE EXTENSION hypopg; CREATE EXTENSION pg_stat_statements; CREATE INDEX idle ON orders (currency);
       SELECT pg_stat_statements_reset(); BEGIN; ${runnable.join(";\n")}; ROLLBACK;`,
    );
    const before = server.dump(url).replace(/^\\.*/gm, "");
    const database = { url, reach: "local" as const };
    const live = valueOf(await readDatabase(url, database)).design;
    const recorded = valueOf(await recordedWorkload(database, "postgresql"));
    const found = valueOf(
      await findAdvice({ design: live, workload: recorded, now: Date.now() }, { database, measure }),
    );

    expect(found.notices.filter(({ level }) => level !== "info")).toEqual([]);
    expect(found.evidence).toContain("HypoPG");
    const orders = found.create.find(({ definition }) => definition.startsWith("orders (customer_id"))!;
    expect(orders.costAfter).toBeLessThan(orders.costBefore! / 5);
    expect(orders.queries[0]?.after?.plan).toContain(orders.name);
    expect(found.create.find(({ sql }) => sql.includes("jsonb_path_ops"))).toMatchObject({
      isMeasured: false,
      costAfter: undefined,
    });
    expect(found.drop).toMatchObject([{ name: "idle", cause: "never-scanned" }]);
    expect(server.dump(url).replace(/^\\.*/gm, "")).toBe(before);
    advice = { ...advice, drop: found.drop };
  });

  it("runs the exported SQL and the reindex script", () => {
    server.run(url, fileOf("missing_indexes.sql") + fileOf("unused_indexes.sql"));
    expect(indexNames()).toEqual(expect.arrayContaining(advice.create.map(({ name }) => name)));
    expect(indexNames()).not.toContain("idle");

    server.run(
      url,
      `CREATE TABLE "a $(b)" AS SELECT generate_series(1, 5000) n; CREATE INDEX "twin'1" ON "a $(b)" (n); CREATE INDEX twin2 ON "a $(b)" (n);`,
    );
    const health = server.run(url, fileOf("index_health.sql"));
    expect(health).toContain(`duplicate|{"\\"twin'1\\"",twin2}`);
    expect(health).toContain("foreign key without index|categories|categories_parent_id_fkey");

    server.run(url, `CREATE EXTENSION pgstattuple; DELETE FROM "a $(b)" WHERE n % 10 > 0; VACUUM "a $(b)";`);
    const reindex = (...words: string[]) =>
      spawnSync("sh", ["-c", fileOf("reindex_schedule.sh"), "reindex", ...words], {
        env: { ...process.env, MIN_MB: "0.1", MIN_BLOAT: "60" },
        encoding: "utf8",
      });
    const due = reindex("--dry-run", url);
    expect(due.stdout).toContain(`REINDEX INDEX CONCURRENTLY public."twin'1";`);
    expect(reindex(url)).toMatchObject({ status: 0, stdout: due.stdout, stderr: "" });
    expect(reindex("--dry-run", url).stdout.trim()).toBe("");
  });
});
