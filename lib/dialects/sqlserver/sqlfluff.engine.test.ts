import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { shop } from "@/lib/schema/testing/shop";
import { sqlserver } from ".";

const parse = (input: string) =>
  spawnSync("sqlfluff", ["parse", "--dialect", "tsql", "-"], { input, encoding: "utf8" }).status;

it("writes T-SQL that another parser takes", async () => {
  // SQLFluff 1.4 does not know this standard spelling as a default.
  const sql = (await sqlserver.write(shop())).sql.replaceAll("DEFAULT CURRENT_TIMESTAMP", "DEFAULT getdate()");
  expect([parse(sql), parse(sql.replace("FOREIGN KEY", "FOREIGN"))]).toEqual([0, 1]);
});
