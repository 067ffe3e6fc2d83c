import { LIMITS } from "@/lib/schema/kinds";
import { succeed, type Notice, type Outcome, type TextFile } from "@/lib/schema/outcome";
import { decodeFile, startsWithBytes, type UploadedFile } from "./decode";
import { isCandidate, isSkippedFolder } from "./detect";
import { commonPath } from "./file-names";
import { Losses } from "./losses";
import { readSqliteFile } from "./sqlite-file";

export interface Unpacked {
  files: TextFile[];
  notices: Notice[];
  /** The text came out of a SQLite database, so its dialect is beyond doubt. */
  fromSqlite: boolean;
}

const isZip = ({ bytes }: UploadedFile): boolean =>
  startsWithBytes(bytes, "PK\x03\x04") || startsWithBytes(bytes, "PK\x05\x06");
const isSqlite = ({ bytes }: UploadedFile): boolean => startsWithBytes(bytes, "SQLite format 3\0");

function isWanted(relativePath: string): boolean {
  const steps = relativePath.split("/").filter((step) => step !== "." && step !== "..");
  return isCandidate(steps.at(-1) ?? "") && !steps.slice(0, -1).some(isSkippedFolder);
}

/** A dropped folder brings all that is in it. Where some files are named like schemas, the others are not read. */
function withoutClutter(uploads: readonly UploadedFile[], losses: Losses): readonly UploadedFile[] {
  const start = commonPath(uploads.map(({ path }) => path)).length;
  const wanted = new Set(uploads.filter(({ path }) => isWanted(path.slice(start))));
  if (wanted.size === 0) return uploads;
  for (const { path } of uploads.filter((upload) => !wanted.has(upload))) {
    losses.add("info", "These files are left out, because their names are not those of schema files", { name: path });
  }
  return [...wanted];
}

/** The text of every schema file among the uploads, inside their zips, and in their SQLite databases. */
export async function unpack(uploads: readonly UploadedFile[]): Promise<Outcome<Unpacked>> {
  const losses = new Losses();
  const unpacked: Unpacked = { files: [], notices: [], fromSqlite: false };
  let room: number = LIMITS.uploadBytes;
  for (const upload of withoutClutter(uploads, losses)) {
    const inner = isZip(upload) ? (await import("./zip")).unzip(upload, isWanted, room) : succeed([upload]);
    if (!inner.ok) return inner;
    for (const file of inner.value) {
      room -= file.bytes.length;
      unpacked.fromSqlite ||= isSqlite(file);
      const decoding = isSqlite(file) ? readSqliteFile(file) : decodeFile(file);
      if (!decoding.ok) return decoding;
      unpacked.files.push(decoding.value.file);
      unpacked.notices.push(...decoding.value.notices);
    }
  }
  return succeed({ ...unpacked, notices: [...losses.notices(), ...unpacked.notices] });
}
