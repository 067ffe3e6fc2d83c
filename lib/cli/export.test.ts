import { expect, test } from "vitest";
import { shopWithStores } from "@/lib/schema/testing/stores";
import { workspace } from "./testing/command-line";

const FILES = { "shop.schemawright.json": JSON.stringify(shopWithStores()) };

test("--store takes names and kinds, and --seed and --rows reach the seed", () => {
  const { run, read } = workspace(FILES);
  const { status, stdout, stderr } = run(
    "export shop.schemawright.json --to seed,schema-index --store main,redis --seed 5 --rows 3 --out out",
  );
  expect([status, stdout, stderr]).toEqual([0, "out/db/seed-data.sql\nout/db/schema-index.md\n", ""]);
  expect(read("out/db/schema-index.md").match(/^## .*/gm)).toEqual([
    "## main",
    "## cache",
    "## References across stores",
  ]);
  expect(read("out/db/seed-data.sql").match(/from seed 5|^ {2}\(/gm)).toHaveLength(1 + 2 * 3);
});

test.each([
  ["--to sql --store cash", 'There is no store "cash". The stores are main (postgresql), content (mongodb),'],
  ["--to sql --store cache", "SQL: nothing is written, since it is not for Redis."],
])("%s is refused, and writes nothing", (options, message) => {
  const { run, list } = workspace(FILES);
  expect(run(`export shop.schemawright.json ${options} --out out`)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
  expect(list()).toEqual(Object.keys(FILES));
});
