import { fail, succeed, type Notice, type Outcome, type TextFile } from "@/lib/schema/outcome";

export interface UploadedFile {
  /** With forward slashes. */
  path: string;
  bytes: Uint8Array;
}

export interface Decoding {
  file: TextFile;
  notices: Notice[];
}

const SAMPLE_BYTES = 1024;
const LINE_FEED = 0x0a;

/** Bytes 0x80 to 0x9f. Some releases of Node decode them as Latin-1, whatever `TextDecoder` is asked for. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

export function startsWithBytes(bytes: Uint8Array, signature: string): boolean {
  return Array.from(signature).every((character, at) => bytes[at] === character.charCodeAt(0));
}

/** Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character. */
function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (startsWithBytes(bytes, "\xff\xfe")) return "utf-16le";
  if (startsWithBytes(bytes, "\xfe\xff")) return "utf-16be";
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zerosAt = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) <= Math.max(sample.length / 16, Math.min(even, odd) * 4)) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function decodeWindows1252(bytes: Uint8Array): string {
  const text = new TextDecoder("windows-1252").decode(bytes);
  return text.replace(/[\u0080-\u009f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80));
}

/** Line by line, since a dump in UTF-8 can hold raw binary in its rows, and its comments must not suffer for that. */
function decodeMixed({ path, bytes }: UploadedFile): Decoding {
  const utf8 = new TextDecoder();
  const lines: string[] = [];
  let first: number | undefined;
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(LINE_FEED, start) + 1 || bytes.length;
    const line = utf8.decode(bytes.subarray(start, end));
    const valid = !line.includes("\ufffd");
    lines.push(valid ? line : decodeWindows1252(bytes.subarray(start, end)));
    if (!valid) first = first ?? lines.length;
    start = end;
  }
  const message = "Text that is not UTF-8 was read as Windows-1252. If letters look wrong, save the file as UTF-8.";
  return { file: { path, text: lines.join("") }, notices: [{ level: "info", file: path, line: first, message }] };
}

function decodeText(upload: UploadedFile): Decoding {
  const order = utf16Order(upload.bytes);
  try {
    const text = new TextDecoder(order ?? "utf-8", { fatal: !order }).decode(upload.bytes);
    return { file: { path: upload.path, text }, notices: [] };
  } catch {
    return decodeMixed(upload);
  }
}

const BINARY_FILES = [
  {
    matches: (bytes: Uint8Array) => startsWithBytes(bytes, "PGDMP") || startsWithBytes(bytes, "toc.dat\0"),
    message:
      'This is a pg_dump archive. Turn it into SQL with "pg_restore --schema-only --file schema.sql" followed by its name, and import schema.sql.',
  },
  {
    matches: (bytes: Uint8Array) => startsWithBytes(bytes, "\x1f\x8b"),
    message: 'This file is compressed. Unpack it with "gunzip", and import what is inside.',
  },
  {
    matches: (bytes: Uint8Array) => startsWithBytes(bytes, "TAPE"),
    message: 'This is a SQL Server backup. Restore it, use "Generate Scripts" on the database, and import the script.',
  },
];

/** The one place where bytes become text. */
export function decodeFile(upload: UploadedFile): Outcome<Decoding> {
  const known = BINARY_FILES.find(({ matches }) => matches(upload.bytes));
  if (known) return fail({ file: upload.path, message: known.message });
  const decoding = decodeText(upload);
  if (!decoding.file.text.slice(0, SAMPLE_BYTES).includes("\0")) return succeed(decoding);
  return fail({ file: upload.path, message: "This is not a text file. Export the schema as SQL, and import that." });
}
