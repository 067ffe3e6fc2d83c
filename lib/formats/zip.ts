import { Unzip, UnzipInflate } from "fflate";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";
import type { UploadedFile } from "./decode";

/** Deflate expands about a thousandfold at most, so one step overshoots the limit by no more than 16 MB. */
const STEP_BYTES = 16 * 1024;

function joined(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

/** A zip ends with a directory, so one without it was cut short, even if every file before the cut is whole. */
function isComplete(bytes: Uint8Array): boolean {
  return (
    bytes.findLastIndex(
      (byte, at) => byte === 0x50 && bytes[at + 1] === 0x4b && bytes[at + 2] === 5 && bytes[at + 3] === 6,
    ) !== -1
  );
}

/** Unpacks the wanted files. It counts the bytes as they come out, since the sizes that a zip declares can lie. */
export function unzip(
  { path, bytes }: UploadedFile,
  wanted: (name: string) => boolean,
  limit: number,
): Outcome<UploadedFile[]> {
  const damaged = fail({ file: path, message: "This zip is damaged or encrypted. Unpack it, and import the folder." });
  if (!isComplete(bytes)) return damaged;
  const files: UploadedFile[] = [];
  let size = 0;
  const archive = new Unzip((entry) => {
    const name = entry.name.replaceAll("\\", "/");
    if (!wanted(name)) return;
    const chunks: Uint8Array[] = [];
    entry.ondata = (error, chunk, final) => {
      if (error) throw error;
      size += chunk.length;
      chunks.push(chunk);
      if (final) files.push({ path: `${path}/${name}`, bytes: joined(chunks) });
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  try {
    for (let at = 0; at < bytes.length && size <= limit; at += STEP_BYTES) {
      archive.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
    }
  } catch {
    return damaged;
  }
  if (size > limit) return fail({ file: path, message: "This zip unpacks to more than an import may hold." });
  return files.length > 0 ? succeed(files) : fail({ file: path, message: "This zip holds no schema file." });
}
