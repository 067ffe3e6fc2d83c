import type { Advice } from "../advice";
import { costInWords, sizeInWords, writesInWords } from "../words";

/** A name or a query may hold a line break, which would end the comment. */
function comment(...lines: (string | false | undefined)[]): string {
  return lines.flatMap((line) => (line ? [`-- ${line.replace(/[\s\p{Cc}]+/gu, " ")}\n`] : [])).join("");
}

const outsideTransaction = ({ dialect }: Advice): string | false =>
  dialect === "postgresql" && "Run this file outside a transaction: CONCURRENTLY keeps each table open for writes.";

export function missingIndexes(advice: Advice): string {
  const { create, evidence, designName } = advice;
  const blocks = create.map((item) => {
    const [size, writes] = [sizeInWords(item), writesInWords(item)];
    const notes = comment(
      item.index.reason,
      ...item.queries.map(({ name }) => `Serves: ${name}`),
      `${[costInWords(item), size && `Size: ${size}`, writes && `Writes: ${writes}`].filter(Boolean).join(". ")}.`,
    );
    return `${notes}${item.onlineSql}\n`;
  });
  const head = comment(
    `Indexes that ${designName} lacks, the most useful first.`,
    evidence,
    create.length > 0 ? outsideTransaction(advice) : "There are none.",
  );
  return [head, ...blocks].join("\n");
}

export function unusedIndexes(advice: Advice): string {
  const { drop, designName } = advice;
  const head = comment(
    `Indexes that ${designName} does not need. None of them backs a constraint.`,
    drop.length > 0
      ? "Run missing_indexes.sql first, and read each reason: only the queries that were given are known here."
      : "There are none.",
    drop.length > 0 && outsideTransaction(advice),
  );
  return [head, ...drop.map(({ table, reason, sql }) => `${comment(`On ${table}. ${reason}`)}${sql}\n`)].join("\n");
}
