import { crc32 } from "node:zlib";
import { baseName } from "@/lib/formats/file-names";
import { byNumbers, inIdOrder, type MigrationFile, type MigrationRecord, type Tracker } from "./history";

interface Row {
  version: string | null;
  description: string;
  type: string;
  checksum: number | null;
  installed_on: Date | string;
  success: boolean | number;
}

const FILE = /^(?:V(\d+(?:[._]\d+)*)(?:__.*)?|R__(.+))\.(?:sql|java|kt)$/;
const REPEATABLE = "R ";

/** `1_2`, `01.2` and `1.2.0` are one version. */
function plainVersion(version: string): string {
  return version
    .replaceAll("_", ".")
    .replace(/\b0+(?=\d)/g, "")
    .replace(/(\.0)+$/, "");
}

/** Flyway sums the lines without their ends, as a signed number. */
function checksumOf({ text }: MigrationFile): number {
  return crc32(text.replace(/^\ufeff|[\r\n]/g, "")) | 0;
}

const isRepeatable = ({ id }: { id: string }): boolean => id.startsWith(REPEATABLE);

function replay(rows: readonly Row[], files: readonly MigrationFile[]): MigrationRecord[] {
  const records = new Map<string, MigrationRecord>();
  const byId = new Map(files.map((file) => [file.id, file]));
  for (const { version, description, type, checksum, installed_on: at, success } of rows) {
    const id = version === null ? REPEATABLE + description : plainVersion(version);
    const matches = (file: MigrationFile): boolean => checksum === null || checksum === checksumOf(file);
    const file = byId.get(id);
    if (type === "SCHEMA") continue;
    if (!success) records.set(id, { id, at, hasFailed: true });
    else if (type.endsWith("BASELINE")) {
      const covered = files.filter((other) => !isRepeatable(other) && byNumbers(other.id, id) <= 0);
      for (const other of covered) records.set(other.id, { id: other.id, at, note: `Covered by the baseline ${id}.` });
    } else if (type === "DELETE" || type.startsWith("UNDO")) records.delete(id);
    // A repeatable migration is meant to be edited, and then runs again.
    else if (file && isRepeatable(file) && !matches(file)) records.delete(id);
    else records.set(id, { id, at, matches: type === "SQL" ? matches : undefined });
  }
  return [...records.values()];
}

export const flyway: Tracker = {
  label: "Flyway",
  table: "flyway_schema_history",
  scan: (files) =>
    inIdOrder(
      files.flatMap((file) => {
        const [name, version, description = ""] = FILE.exec(baseName(file.path)) ?? [];
        const id = version ? plainVersion(version) : REPEATABLE + description.replaceAll("_", " ");
        return name ? [{ ...file, id }] : [];
      }),
    ),
  records: async (rows, files) =>
    replay(
      await rows<Row>("version, description, type, checksum, installed_on, success", "ORDER BY installed_rank"),
      files,
    ),
  mayRunLate: isRepeatable,
};
