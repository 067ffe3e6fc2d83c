import { lstatSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Problem, TextFile } from "@/lib/schema/outcome";
import { fileRefusal, Refusal } from "./report";

/** Two targets may write the same file, as long as they agree on its content. */
function byDestination(folder: string, files: readonly TextFile[]): Map<string, string> {
  const texts = new Map<string, string>();
  for (const { path: name, text } of files) {
    const file = path.join(folder, name);
    if (path.relative(folder, file).split(path.sep)[0] === "..") {
      throw new Refusal([{ file: name, message: "This file would land outside the output folder." }]);
    }
    if ((texts.get(file) ?? text) !== text) {
      throw new Refusal([{ file, message: "Two targets write this file. Export them to separate folders." }]);
    }
    texts.set(file, text);
  }
  return texts;
}

function obstaclesAt(file: string, force: boolean): Problem[] {
  const found = lstatSync(file, { throwIfNoEntry: false });
  if (found?.isDirectory()) return [{ file, message: "A folder stands where this file would go." }];
  return found && !force ? [{ file, message: "This file exists. Add --force to overwrite it." }] : [];
}

/** Writes into a scratch folder first, then moves the files into place. A failure takes every step back. */
function writeAll(folder: string, texts: Map<string, string>): void {
  const undo: (() => void)[] = [];
  const makeFolder = (name: string): void => {
    const outermost = mkdirSync(name, { recursive: true });
    if (outermost) undo.push(() => rmSync(outermost, { recursive: true }));
  };
  const move = (from: string, to: string): void => {
    renameSync(from, to);
    undo.push(() => renameSync(to, from));
  };

  try {
    makeFolder(folder);
    const scratch = mkdtempSync(path.join(folder, ".schemawright-"));
    undo.push(() => rmSync(scratch, { recursive: true }));
    [...texts.values()].forEach((text, at) => writeFileSync(path.join(scratch, `new-${at}`), text));
    [...texts.keys()].forEach((file, at) => {
      makeFolder(path.dirname(file));
      if (lstatSync(file, { throwIfNoEntry: false })) move(file, path.join(scratch, `old-${at}`));
      move(path.join(scratch, `new-${at}`), file);
    });
    rmSync(scratch, { recursive: true });
  } catch (error) {
    for (const step of undo.reverse()) step();
    throw error;
  }
}

/** Writes all of the files under `folder` or none of them, and gives their paths. */
export function writeOutput(
  folder: string,
  files: readonly TextFile[],
  { force = false }: { force?: boolean },
): string[] {
  const texts = byDestination(folder, files);
  try {
    const obstacles = [...texts.keys()].flatMap((file) => obstaclesAt(file, force));
    if (obstacles.length > 0) throw new Refusal(obstacles);
    writeAll(folder, texts);
  } catch (error) {
    throw fileRefusal("write", folder, error);
  }
  return [...texts.keys()];
}
