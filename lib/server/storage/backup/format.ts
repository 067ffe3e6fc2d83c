// A backup is gzipped JSON lines: a header, each table's heading and rows, and the SHA-256 of all those lines.
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { z } from "zod";
import { StartupError } from "../../startup-error";

const FORMAT = "schemawright-backup";
const FORMAT_VERSION = 1;
/** Near the longest string that Node can make, so no longer line can have been written. */
const LINE_BYTES = 2 ** 29;
const NEWLINE = 10;

const versionSchema = z.object({ format: z.literal(FORMAT), formatVersion: z.int() });
const headerSchema = z.object({ createdAt: z.iso.datetime(), writtenBy: z.string(), migrations: z.array(z.string()) });
const headingSchema = z.object({ table: z.string(), columns: z.array(z.string()) });
/** A time is ISO 8601 in UTC, and bytes are base64. */
const rowSchema = z.array(z.union([z.string(), z.number(), z.boolean(), z.null()]));
const lineSchema = z.union([rowSchema, headingSchema, z.object({ sha256: z.string() })]);

export type Header = z.infer<typeof headerSchema>;
export type Heading = z.infer<typeof headingSchema>;
export type Row = z.infer<typeof rowSchema>;
export type Entry = { header: Header } | Heading | Row;

export async function* backupLines(header: Header, entries: AsyncIterable<Heading | Row>): AsyncGenerator<string> {
  const hash = createHash("sha256");
  const counted = (value: unknown): string => {
    const line = `${JSON.stringify(value)}\n`;
    hash.update(line);
    return line;
  };
  yield counted({ format: FORMAT, formatVersion: FORMAT_VERSION, ...header });
  for await (const entry of entries) yield counted(entry);
  yield `${JSON.stringify({ sha256: hash.digest("hex") })}\n`;
}

export const damaged = (file: string, cause: string): StartupError =>
  new StartupError(`${file} is damaged: ${cause}. Use another copy.`);
export const tooNew = (file: string): StartupError =>
  new StartupError(`${file} was written by a newer Schemawright: upgrade to restore it.`);
const cutShort = (file: string): StartupError =>
  new StartupError(`${file} is cut short: its end is missing. Copy it again, or use another backup.`);
const notABackup = (file: string): StartupError =>
  new StartupError(`${file} is not a backup: name a file that "schemawright backup" wrote.`);

/** Each with its newline. */
async function* linesIn(file: string, signal?: AbortSignal): AsyncGenerator<Buffer> {
  const source = createReadStream(file, { signal });
  const chunks: AsyncIterable<Buffer> = pipeline(source, createGunzip(), () => undefined);
  let held: Buffer[] = [];
  let heldBytes = 0;
  try {
    for await (let chunk of chunks) {
      for (let end = chunk.indexOf(NEWLINE); end !== -1; end = chunk.indexOf(NEWLINE)) {
        yield Buffer.concat([...held, chunk.subarray(0, end + 1)]);
        [held, heldBytes, chunk] = [[], 0, chunk.subarray(end + 1)];
      }
      held.push(chunk);
      if ((heldBytes += chunk.length) > LINE_BYTES) throw damaged(file, "a line is too long");
    }
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    if (message === "incorrect header check") throw notABackup(file);
    if (code === "Z_BUF_ERROR") throw source.bytesRead ? cutShort(file) : new StartupError(`${file} is empty.`);
    throw code.startsWith("Z_") ? damaged(file, "it cannot be decompressed") : error;
  }
}

function jsonIn(line: Buffer): unknown {
  try {
    return JSON.parse(line.toString());
  } catch {
    return undefined;
  }
}

function headerIn(file: string, value: unknown): Header {
  const version = versionSchema.safeParse(value).data?.formatVersion;
  if (version === undefined) throw notABackup(file);
  if (version > FORMAT_VERSION) throw tooNew(file);
  const header = headerSchema.safeParse(value).data;
  if (!header) throw damaged(file, "its header cannot be read");
  return header;
}

/** The header comes first. What it gives can be trusted only once it has ended without an error. */
export async function* readBackup(file: string, signal?: AbortSignal): AsyncGenerator<Entry> {
  const hash = createHash("sha256");
  let number = 0;
  let checksum: string | undefined;
  for await (const line of linesIn(file, signal)) {
    const value = jsonIn(line);
    const entry = ++number === 1 ? { header: headerIn(file, value) } : lineSchema.safeParse(value).data;
    if (!entry || checksum !== undefined) throw damaged(file, `line ${number} cannot be read`);
    if ("sha256" in entry) checksum = entry.sha256;
    else {
      hash.update(line);
      yield entry;
    }
  }
  if (checksum === undefined) throw number ? cutShort(file) : notABackup(file);
  if (checksum !== hash.digest("hex")) throw damaged(file, "its checksum does not match");
}
