import { createHash } from "node:crypto";
import { byLetters, inIdOrder, type MigrationRecord, type Tracker } from "./history";

interface Row {
  migration_name: string;
  checksum: string;
  started_at: Date | string | number;
  finished_at: Date | string | number | null;
  logs: string | null;
}

/** Prisma forgives the line ends that git changes on checkout. */
function checksumsOf(text: string): string[] {
  const unix = text.replaceAll("\r\n", "\n");
  return [text, unix, unix.replaceAll("\n", "\r\n")].map((form) => createHash("sha256").update(form).digest("hex"));
}

function recordOf({ migration_name: id, checksum, started_at, finished_at, logs }: Row): MigrationRecord {
  const matches: MigrationRecord["matches"] = ({ text }) => checksumsOf(text).includes(checksum);
  if (finished_at !== null) return { id, at: finished_at, matches };
  const cause = /Database error:\s*(.+)/.exec(logs ?? "")?.[1] ?? logs?.trim().split("\n")[0];
  return { id, at: started_at, hasFailed: true, note: cause || "It began, and has not finished." };
}

export const prisma: Tracker = {
  label: "Prisma",
  table: "_prisma_migrations",
  scan: (files) =>
    inIdOrder(
      files.flatMap((file) => {
        const id = /([^/]+)\/migration\.sql$/.exec(file.path)?.[1];
        return id === undefined ? [] : [{ ...file, id }];
      }),
      byLetters,
    ),
  records: async (rows) => {
    const columns = "migration_name, checksum, started_at, finished_at, logs";
    return (await rows<Row>(columns, "WHERE rolled_back_at IS NULL ORDER BY started_at")).map(recordOf);
  },
};
