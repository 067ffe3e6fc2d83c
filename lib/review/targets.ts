import type { Format, WriteOptions, Writer } from "@/lib/formats/format";
import { findFormat, formats } from "@/lib/formats/registry";
import type { Design } from "@/lib/schema/model";
import type { Writing } from "@/lib/schema/outcome";

export type ExportTarget = Pick<Format, "id" | "label" | "description"> & { write: Writer };

/** All that can follow `--to`, or be picked from the Export menu. */
export const exportTargets: readonly ExportTarget[] = [
  ...formats.flatMap(({ id, label, description, write }) => (write ? [{ id, label, description, write }] : [])),
  {
    id: "brief",
    label: "Review brief",
    description: "prd/DDL.md, marked as a draft: the design's decisions and reasons, for reviewers.",
    write: async (design) => ({ files: [(await import("./brief/brief")).writeBrief(design)], notices: [] }),
  },
];

export function findExportTarget(id: string): ExportTarget | undefined {
  return exportTargets.find((target) => target.id === id);
}

const RELEASED_FORMATS = ["prisma", "apsorc", "sql"];

/** The files of a release besides its brief and its migration. Each notice begins with its format's name. */
export async function schemaFiles(design: Design, options: WriteOptions = {}): Promise<Writing> {
  const writings = await Promise.all(
    RELEASED_FORMATS.map(async (id): Promise<Writing> => {
      const format = findFormat(id);
      if (!format?.write) throw new Error(`The ${id} format has no writer.`);
      const { files, notices } = await format.write(design, options);
      return {
        files,
        notices: notices.map((notice) => ({ ...notice, message: `${format.label}: ${notice.message}` })),
      };
    }),
  );
  return { files: writings.flatMap(({ files }) => files), notices: writings.flatMap(({ notices }) => notices) };
}
