import { createReadStream } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import path from "node:path";
import type { Readable } from "node:stream";
import { isDatabaseUrl } from "@/lib/engines/live/url-text";
import { isCandidate, isSkippedFolder } from "@/lib/formats/detect";
import { importFiles, TOO_LARGE, type Import, type ImportOptions, type UploadedFile } from "@/lib/formats/import";
import { LIMITS } from "@/lib/schema/kinds";
import { fileRefusal, Refusal, valueOrRefuse } from "./report";

const STANDARD_INPUT = "stdin";

/** Stops at the limit, so that neither a huge file nor an endless pipe is ever held. */
async function readUpTo(limit: number, stream: Readable, file: string): Promise<UploadedFile> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > limit) throw new Refusal([{ file, message: TOO_LARGE }]);
      chunks.push(chunk);
    }
  } catch (error) {
    throw fileRefusal("read", file, error);
  }
  return { path: file.split(path.sep).join("/"), bytes: Buffer.concat(chunks) };
}

/** Links to folders are not followed, since they can form a loop. */
async function* candidatesIn(folder: string): AsyncGenerator<string> {
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) {
      if (!isSkippedFolder(entry.name)) yield* candidatesIn(file);
    } else if (isCandidate(entry.name) && (await stat(file)).isFile()) {
      yield file;
    }
  }
}

async function readFolder(folder: string): Promise<UploadedFile[]> {
  const files: UploadedFile[] = [];
  let room: number = LIMITS.uploadBytes;
  for await (const name of candidatesIn(folder)) {
    const file = await readUpTo(room, createReadStream(name), name);
    room -= file.bytes.length;
    files.push(file);
  }
  if (files.length === 0) throw new Refusal([{ file: folder, message: "This folder holds no schema file." }]);
  return files;
}

/** The bytes of a file, of the schema files under a folder, or of standard input for `-`. */
export async function readInputFiles(input: string): Promise<UploadedFile[]> {
  if (input === "-") return [await readUpTo(LIMITS.uploadBytes, process.stdin, STANDARD_INPUT)];
  try {
    if ((await stat(input)).isDirectory()) return await readFolder(input);
    return [await readUpTo(LIMITS.uploadBytes, createReadStream(input), input)];
  } catch (error) {
    throw fileRefusal("read", (error as NodeJS.ErrnoException).path ?? input, error);
  }
}

/** Reads a command's INPUT into a design, or refuses. The caller reports the notices. */
export async function loadInput(input: string, options: ImportOptions): Promise<Import> {
  if (isDatabaseUrl(input)) {
    const { readDatabase } = await import("@/lib/engines/live/read");
    return valueOrRefuse(await readDatabase(input, { reach: "local" }));
  }
  const { from, dialect, allowEmpty } = options;
  return valueOrRefuse(await importFiles(await readInputFiles(input), { from, dialect, allowEmpty }));
}
