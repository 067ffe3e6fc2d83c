import { baseName } from "@/lib/formats/file-names";
import { inIdOrder, type Tracker } from "./history";

/** The `sql` framework, whose script records each file. */
export const plainSql: Tracker = {
  label: "Plain SQL",
  table: "schemawright_migrations",
  scan: (files) =>
    inIdOrder(
      files.flatMap((file) => {
        const id = /^(\d+_.*)\.up\.sql$/.exec(baseName(file.path))?.[1];
        return id === undefined ? [] : [{ ...file, id }];
      }),
    ),
  records: async (rows) =>
    (await rows<{ name: string; applied_at: Date | null }>("name, applied_at")).map(({ name: id, applied_at: at }) =>
      at === null ? { id, hasFailed: true, note: "It is running, or was cut short." } : { id, at },
    ),
};
