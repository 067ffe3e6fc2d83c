import { TIMESTAMP, versionsAfter, versionsIn } from "../numbering";
import { folderWord, frameworkOf, type Unit } from "../tool";
import { blocksOf, blockTexts, headerText, paragraphs } from "../tool-sql";

/** Newer versions add a counter after the time. */
const FOLDER = /^(\d{4}-\d\d-\d\d-\d{6}|\d+)(?:-\d{4})?_/;
/** The migration that `diesel setup` makes. */
const SETUP = /^0+$/;

function folderOf({ version, stem, entries }: Unit): string {
  const latest = entries.findLast((entry) => FOLDER.test(entry) && !/^0+_/.test(entry));
  const isDashed = latest === undefined || /^\d+-/.test(latest);
  return `${isDashed ? version.replace(/(....)(..)(..)/, "$1-$2-$3-") : version}_${stem}`;
}

export const dieselFramework = frameworkOf("diesel", {
  versions: (job) => {
    const earlier = versionsIn(job.entries, FOLDER).filter((version) => !SETUP.test(version));
    return versionsAfter(earlier, TIMESTAMP, job);
  },
  path: (unit, direction) => `${folderOf(unit)}/${direction}.sql`,
  text: (unit, direction) =>
    paragraphs(headerText(unit, direction), ...blockTexts(blocksOf(unit, direction, unit.handling === "tool"))),
  companions: (units) =>
    units
      .filter(({ handling }) => handling !== "tool")
      .map((unit) => ({ path: `${folderOf(unit)}/metadata.toml`, text: "run_in_transaction = false\n" })),
  apply: (_units, last) => [`diesel migration run --migration-dir ${folderWord(last)}`],
  appliesAll: true,
  revert: (unit) => [`diesel migration revert --migration-dir ${folderWord(unit)}`],
});
