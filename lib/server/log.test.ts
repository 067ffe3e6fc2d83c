import { expect, it } from "vitest";
import { createLog } from "./log";
import { openStorage } from "./storage/storage";
import { temporaryFolder } from "./testing/visitor";

it("writes JSON lines that tell the cause and none of the secrets", async () => {
  const lines: string[] = [];
  const log = createLog({ SCHEMAWRIGHT_MODEL_KEY: "s3cret-key" }, { write: (line) => lines.push(line) });
  const { db, close } = await openStorage({ dataDir: temporaryFolder(), migrationsFolder: "prisma/migrations" });
  const data = { value: ["s3cret", "value"].join("-") } as never;
  log.error(await db.secret.create({ data }).catch((error: unknown) => error), "A query");
  await close();
  const cause = new Error("postgresql://app:s3cret@db/app refused s3cret-key");
  log.warn({ err: Object.assign(new Error("No luck", { cause }), { code: "E1", args: ["s3cret"] }) }, "A library");
  log.info({ path: "/join/s3cret_token" }, "A request");
  log.debug("Below the level");

  expect(lines.join()).not.toContain("s3cret");
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { level: "error", time: expect.stringMatching(/^\d{4}-.*Z$/), err: { message: "Argument `name` is missing." } },
    {
      msg: "A library",
      err: {
        code: "E1",
        stack: expect.arrayContaining([expect.stringContaining("log.test.ts")]),
        cause: { message: "postgresql://app:***@db/app refused ***" },
      },
    },
    { level: "info", path: "/join/***" },
  ]);
});
