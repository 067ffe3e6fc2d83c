// Reads the one table that describes a SQLite database, by https://www.sqlite.org/fileformat2.html.
// No engine opens the file, so nothing in it can run, and a browser needs no WebAssembly for it.
import { fail, succeed, type Notice, type Outcome } from "@/lib/schema/outcome";
import type { Decoding, UploadedFile } from "./decode";

const FILE_HEADER_BYTES = 100;
const INTERIOR_PAGE = 5;
const LEAF_PAGE = 13;
const ENCODINGS = ["utf-8", "utf-8", "utf-16le", "utf-16be"];
const NUMBER_SIZES = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0, 0, 0];

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function readVarint(view: DataView, start: number): [value: number, next: number] {
  let value = 0;
  for (let at = start; ; at++) {
    const byte = view.getUint8(at);
    if (at === start + 8) return [value * 256 + byte, at + 1];
    value = value * 128 + (byte & 0x7f);
    if (byte < 0x80) return [value, at + 1];
  }
}

/** Reading beyond the file, or coming to a page twice, throws a RangeError. */
class Pages {
  private readonly size: number;
  private readonly usable: number;
  private readonly visited = new Set<number>();

  constructor(private readonly bytes: Uint8Array) {
    const header = viewOf(bytes);
    this.size = header.getUint16(16) === 1 ? 65_536 : header.getUint16(16);
    this.usable = this.size - header.getUint8(20);
    if (this.usable < 480) throw new RangeError("The pages are too small.");
  }

  private open(number: number): Uint8Array {
    if (number < 1 || number * this.size > this.bytes.length || this.visited.has(number)) {
      throw new RangeError("There is no such page.");
    }
    this.visited.add(number);
    return this.bytes.subarray((number - 1) * this.size, (number - 1) * this.size + this.usable);
  }

  /** A row that is too long for its page goes on in a chain of overflow pages. */
  private recordAt(page: Uint8Array, cell: number): Uint8Array {
    const view = viewOf(page);
    const [length, afterLength] = readVarint(view, cell);
    const [, start] = readVarint(view, afterLength);
    const most = this.usable - 35;
    if (length <= most) return page.subarray(start, start + length);
    if (length > this.bytes.length) throw new RangeError("The row is longer than the file.");

    const least = Math.floor(((this.usable - 12) * 32) / 255) - 23;
    const surplus = least + ((length - least) % (this.usable - 4));
    const local = surplus <= most ? surplus : least;
    const record = new Uint8Array(length);
    record.set(page.subarray(start, start + local));
    for (let at = local, next = view.getUint32(start + local); at < length; at += this.usable - 4) {
      const overflow = this.open(next);
      record.set(overflow.subarray(4, 4 + length - at), at);
      next = viewOf(overflow).getUint32(0);
    }
    return record;
  }

  *records(number: number): Generator<Uint8Array> {
    const page = this.open(number);
    const view = viewOf(page);
    const header = number === 1 ? FILE_HEADER_BYTES : 0;
    const kind = view.getUint8(header);
    if (kind !== LEAF_PAGE && kind !== INTERIOR_PAGE) throw new RangeError("This is not a page of a table.");
    const cells = Array.from({ length: view.getUint16(header + 3) }, (_, at) =>
      view.getUint16(header + (kind === LEAF_PAGE ? 8 : 12) + at * 2),
    );
    for (const cell of new Set(cells)) {
      if (kind === LEAF_PAGE) yield this.recordAt(page, cell);
      else yield* this.records(view.getUint32(cell));
    }
    if (kind === INTERIOR_PAGE) yield* this.records(view.getUint32(header + 8));
  }
}

/** A row's values, with an empty string for each that is not text. */
function textsIn(record: Uint8Array, decoder: TextDecoder): string[] {
  const view = viewOf(record);
  const [headerLength, first] = readVarint(view, 0);
  const texts: string[] = [];
  for (let at = first, body = headerLength; at < headerLength;) {
    const [type, next] = readVarint(view, at);
    const size = NUMBER_SIZES[type] ?? Math.floor((type - 12) / 2);
    texts.push(type > 12 && type % 2 === 1 ? decoder.decode(record.subarray(body, body + size)) : "");
    body += size;
    at = next;
  }
  return texts;
}

/** The statements that made the database, as the `.schema` command prints them. */
export function readSqliteFile({ path, bytes }: UploadedFile): Outcome<Decoding> {
  try {
    const header = viewOf(bytes);
    const decoder = new TextDecoder(ENCODINGS[header.getUint32(56)]);
    const statements = Array.from(new Pages(bytes).records(1), (record) => {
      const [, name = "", , , sql = ""] = textsIn(record, decoder);
      if (!sql || name.startsWith("sqlite_")) return "";
      return sql.slice(sql.lastIndexOf("\n") + 1).includes("--") ? `${sql}\n;\n` : `${sql};\n`;
    });
    const message =
      "This database uses a write-ahead log, which is not read. Changes show once every connection to it has closed.";
    const notices: Notice[] = header.getUint8(18) === 2 ? [{ level: "info", file: path, message }] : [];
    return succeed({ file: { path, text: statements.join("") }, notices });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return fail({ file: path, message: 'This SQLite database is damaged or cut short. Try "sqlite3 FILE .recover".' });
  }
}
