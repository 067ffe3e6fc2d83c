import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

export const BIN = path.join(import.meta.dirname, "../../../bin/schemawright.js");

/** A throwaway folder with these files in it, and the built command to run there. `npm test` builds it first. */
export function workspace(files: Record<string, string> = {}) {
  const folder = mkdtempSync(path.join(tmpdir(), "schemawright-cli-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text);
  }
  return {
    folder,
    /** `words` is split at its spaces. */
    run: (words: string, { input = "", bin = BIN } = {}) => {
      const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...words.split(" ")], {
        cwd: folder,
        input,
        encoding: "utf8",
      });
      return { status, stdout, stderr };
    },
    read: (name: string) => readFileSync(path.join(folder, name), "utf8"),
    list: () => readdirSync(folder, { recursive: true, encoding: "utf8" }).sort(),
  };
}
