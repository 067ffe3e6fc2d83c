import { baseName } from "@/lib/formats/file-names";
import { byNumbers, inIdOrder, type MigrationRecord, type Tracker } from "./history";

export const golangMigrate: Tracker = {
  label: "golang-migrate",
  table: "schema_migrations",
  scan: (files) =>
    inIdOrder(
      files.flatMap((file) => {
        const id = /^0*(\d+)_.*\.up\.sql$/.exec(baseName(file.path))?.[1];
        return id === undefined ? [] : [{ ...file, id }];
      }),
    ),
  // The table holds only the latest version, which stands for all before it.
  records: async (rows, files) => {
    const [row] = await rows<{ version: string | number; dirty: boolean | number }>("version, dirty");
    const latest = String(row?.version ?? -1);
    if (!row || latest.startsWith("-")) return [];
    const earlier = files.filter(({ id }) => byNumbers(id, latest) < 0).map(({ id }): MigrationRecord => ({ id }));
    const note = "The database is marked dirty. Mend it, then run migrate force.";
    return [...earlier, row.dirty ? { id: latest, hasFailed: true, note } : { id: latest }];
  },
};
