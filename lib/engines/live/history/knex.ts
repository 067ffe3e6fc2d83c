import { baseName } from "@/lib/formats/file-names";
import { byLetters, inIdOrder, type Tracker } from "./history";

const MODULE = /(?<!\.d)\.[cm]?[jt]s$/;
const EXPORTS_UP =
  /\bexports\.up\b|\bexport\s+(?:async\s+)?(?:function|const|let)\s+up\b|\bexports\s*=|\bexport\s+(?:default|\{)/;
/** Other tools of Node.js export an `up` too, and keep other tables. */
const OTHER_TOOL = /\b(queryInterface|queryRunner|pgm)\b|["']kysely["']/;

export const knex: Tracker = {
  label: "Knex",
  table: "knex_migrations",
  // The table may name the compiled file where the folder has its source.
  scan: (files) =>
    inIdOrder(
      files
        .filter(({ path, text }) => MODULE.test(path) && EXPORTS_UP.test(text) && /\bup\b/.test(text))
        .filter(({ text }) => /\bknex\b/i.test(text) || !OTHER_TOOL.test(text))
        .map((file) => ({ ...file, id: baseName(file.path).replace(MODULE, "") })),
      byLetters,
    ),
  // Knex records neither failures nor checksums.
  records: async (rows) =>
    (await rows<{ name: string; migration_time: Date | number | null }>("name, migration_time", "ORDER BY id")).map(
      ({ name, migration_time: at }) => ({ id: name.replace(MODULE, ""), at }),
    ),
};
