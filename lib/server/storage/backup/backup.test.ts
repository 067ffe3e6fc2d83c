import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { workspace } from "@/lib/cli/testing/command-line";
import { backUp, restore } from "./backup";
import { everythingIn, filled, FIXTURE, newFile, newPlace } from "./testing/places";
import { testBackupsOn } from "./testing/provider-cases";

testBackupsOn(newPlace);

const packed = readFileSync(FIXTURE);
const text = gunzipSync(packed).toString();
const lines = text.split(/(?<=\n)/);

it.each([
  ["nothing in it", Buffer.alloc(0), "is empty"],
  ["other content", Buffer.from("CREATE TABLE t (a int);"), "is not a backup"],
  ["other content, compressed", gzipSync("CREATE TABLE t (a int);\n"), "is not a backup"],
  ["half of its bytes", packed.subarray(0, packed.length / 2), "is cut short"],
  ["all but its last byte", packed.subarray(0, -1), "is cut short"],
  ["no last line", gzipSync(lines.slice(0, -1).join("")), "is cut short"],
  ["a changed byte", packed.map((byte, at) => (at === 2000 ? ~byte : byte)), "is damaged"],
  ["a changed name", gzipSync(text.replace("Thrown away", "Thrown back")), "its checksum does not match"],
  ["a row after its end", gzipSync(`${text}[]\n`), `line ${lines.length + 1} cannot be read`],
  ["a later format", gzipSync(text.replace('"formatVersion":1', '"formatVersion":2')), "a newer Schemawright"],
])("refuses a backup with %s, and touches nothing", async (_name, bytes, cause) => {
  const [file, place] = [newFile(), newPlace()];
  writeFileSync(file, bytes);
  await expect(restore(file, place)).rejects.toThrow(cause);
  expect(existsSync(place.dataDir)).toBe(false);
});

it("restores over a file that is no database any more, and keeps that too", async () => {
  const place = newPlace();
  mkdirSync(place.dataDir);
  for (const name of ["schemawright.db", "schemawright.db-wal"]) writeFileSync(path.join(place.dataDir, name), name);
  const { kept = "" } = await restore(FIXTURE, { ...place, force: true });
  expect((await everythingIn(place)).Release).toHaveLength(1);
  expect([kept, `${kept}-wal`].map((file) => readFileSync(file, "utf8"))).toEqual([
    "schemawright.db",
    "schemawright.db-wal",
  ]);
});

it("leaves no file when it is interrupted", async () => {
  const [file, place] = [newFile(), await filled(newPlace())];
  await expect(backUp(file, { ...place, signal: AbortSignal.abort() })).rejects.toThrow("aborted");
  expect(readdirSync(path.dirname(file))).toEqual([]);
});

it("is driven from the command line, and overwrites no file unasked", () => {
  const { run, folder, read } = workspace({ taken: "mine" });
  expect(run("restore missing --data-dir data")).toMatchObject({
    status: 2,
    stderr: "missing: Cannot read: no such file or directory.\n",
  });
  writeFileSync(path.join(folder, "old"), packed);
  expect(run("restore old --data-dir data").stdout).toMatch(/^Restored 2 designs, 1 release and 2 users \(\d+ rows\)/);
  expect(run("backup taken --data-dir data")).toMatchObject({ status: 2, stderr: expect.stringContaining("--force") });
  expect(read("taken")).toBe("mine");
  expect(run("backup data/schemawright.db --data-dir data --force").stderr).toContain("the server's own");
  expect(run("backup taken --data-dir data --force").status).toBe(0);
  expect(statSync(path.join(folder, "taken")).mode & 0o777).toBe(0o600);
  const rowsIn = (bytes: Buffer) =>
    gunzipSync(bytes)
      .toString()
      .split("\n")
      .filter((line) => line.startsWith("["));
  expect(rowsIn(readFileSync(path.join(folder, "taken")))).toEqual(rowsIn(packed));
});
