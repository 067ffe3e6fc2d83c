import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { testMariaDb } from "@/lib/dialects/mysql/testing/server";
import { startPostgresql } from "@/lib/engines/testing/postgresql-server";
import { writePrisma } from "../prisma/write/write-prisma";
import { read } from "../testing/reading";
import { writePrismaSeed } from "./write-prisma";
import { writeSeedSql } from "./write-sql";

const fixture = (name: string) => readFileSync(new URL(`./fixtures/${name}.sql`, import.meta.url), "utf8");
const mariadb = testMariaDb();

test("MariaDB loads its own types, a circle and partitions, and its trigger fills the table that is left to it", async () => {
  const schema = fixture("mariadb");
  const { files, notices } = writeSeedSql((await read("schema.sql", schema, { dialect: "mariadb" })).design, {});
  const tables = [
    "shops JOIN `keep``ers` k ON k.id = keeper_id",
    "`keep``ers` JOIN shops ON shops.id = shop_id",
    "sales",
    "zones",
    "logs",
  ];
  const counts = tables.map((table) => `SELECT count(*) FROM ${table};`).join("");
  expect(mariadb.run(schema + files[0]!.text + counts)).toEqual(tables.map(() => "10"));
  expect(notices.map(({ message }) => message)).toEqual(["No seed rows, since the trigger log_sale fills it: logs."]);
});

const ALL_ROWS = String.raw`
  SELECT format('SELECT %L || to_jsonb(t)::text FROM ONLY %s t', relname, oid::regclass)
    FROM pg_class WHERE oid >= 16384 AND relkind = 'r' \gexec
  SELECT sequencename || last_value FROM pg_sequences;`;

test("Prisma Client loads the same rows into PostgreSQL as the script does", async () => {
  const schema = fixture("postgresql");
  const { design } = await read("schema.sql", schema);
  const server = await startPostgresql();
  onTestFinished(server.stop);
  // Inside the project, so that the client finds its packages.
  mkdirSync("node_modules/.cache", { recursive: true });
  const folder = mkdtempSync(path.resolve("node_modules/.cache/seed-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(path.join(folder, "prisma"));
  const [seed] = writePrismaSeed(design, {}).files;
  for (const file of [...writePrisma(design).files, seed!]) writeFileSync(path.join(folder, file.path), file.text);
  expect(seed!.text).toContain("await tx.user.createMany({");

  const url = server.create(schema);
  const env = {
    ...process.env,
    DATABASE_URL: url,
    PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
    CHECKPOINT_DISABLE: "1",
  };
  const run = (...words: string[]) => execFileSync(process.execPath, words, { cwd: folder, env, stdio: "pipe" });
  run(path.resolve("node_modules/prisma/build/index.js"), "generate", "--no-hints");
  const outfile = path.join(folder, "seed.mjs");
  await build({
    entryPoints: [path.join(folder, seed!.path)],
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
  });
  run(outfile);

  const expected = server.run(server.create(schema + writeSeedSql(design, {}).files[0]!.text), ALL_ROWS).sort();
  expect(expected.length).toBeGreaterThan(130);
  expect(server.run(url, ALL_ROWS).sort()).toEqual(expected);
});
