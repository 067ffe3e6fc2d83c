import { TIMESTAMP, versionsAfter, versionsIn } from "../numbering";
import { folderWord, frameworkOf, warning } from "../tool";
import { blocksOf, blockTexts, headerText, isLeftToTool, paragraphs } from "../tool-sql";

export const sqlxFramework = frameworkOf("sqlx", {
  versions: (job) => versionsAfter(versionsIn(job.entries, /^(\d+)_[^/]*\.sql$/), TIMESTAMP, job),
  path: ({ version, stem }, direction) => `${version}_${stem}.${direction}.sql`,
  text: (unit, direction) => {
    const isWrapped = isLeftToTool(unit, direction);
    const blocks = blockTexts(blocksOf(unit, direction, isWrapped));
    // It counts only as the very first thing in the file.
    return paragraphs(isWrapped ? "" : "-- no-transaction", headerText(unit, direction), ...blocks);
  },
  apply: (_units, last) => [`sqlx migrate run --source ${folderWord(last)} --target-version ${BigInt(last.version)}`],
  revert: (unit) => [`sqlx migrate revert --source ${folderWord(unit)}`],
  review: (units, { migration }) => {
    const version = migration.dialect === "sqlite" ? "0.9" : "0.8";
    return units.some(({ handling }) => handling !== "tool")
      ? [
          warning(
            `A file that begins with "-- no-transaction" needs SQLx ${version} or later. It fails in an earlier one.`,
          ),
        ]
      : [];
  },
});
