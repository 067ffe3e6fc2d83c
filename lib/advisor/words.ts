import type { Advice, NewIndex, Tip, TrialTable } from "./advice";

export const TIP_TITLES: Record<Tip["kind"], string> = {
  function: "A function around a column",
  wildcard: "A leading wildcard",
  offset: "Deep OFFSET",
  "n-plus-one": "Possible N+1",
  array: "A search in an array",
  partition: "A very large table",
};

export function numberInWords(number: number): string {
  return number.toLocaleString("en-US", { maximumFractionDigits: number < 100 ? 1 : 0 });
}

function queriesInWords(count: number): string {
  return `${count} ${count === 1 ? "query" : "queries"}`;
}

function bytesInWords(bytes: number): string {
  const power = Math.min(3, Math.max(1, Math.floor(Math.log2(Math.max(bytes, 1)) / 10)));
  return `${numberInWords(bytes / 1024 ** power)} ${["kB", "MB", "GB"][power - 1]}`;
}

export function costInWords({ isMeasured, costBefore, costAfter }: NewIndex): string {
  if (costBefore !== undefined && costAfter !== undefined)
    return `Cost ${numberInWords(costBefore)} → ${numberInWords(costAfter)}`;
  return isMeasured ? "The planner uses it" : "Not measured";
}

export function sizeInWords({ size }: NewIndex): string | undefined {
  return (
    size &&
    (size.rows === undefined
      ? `about ${bytesInWords(size.bytes)}`
      : `${bytesInWords(size.bytes)} for ${numberInWords(size.rows)} rows`)
  );
}

export function writesInWords({ logBytes }: NewIndex): string | undefined {
  return logBytes && `${logBytes.index} bytes of log for each insert, beside the row's own ${logBytes.row}`;
}

export function trialInWords({ table, rows, expectedRows, isGuessed }: TrialTable): string {
  const scale = rows === expectedRows ? "" : ` for ${numberInWords(expectedRows)}`;
  return `${table}: ${numberInWords(rows)} rows${scale}${isGuessed ? " (guessed)" : ""}`;
}

export function summaryOf({ create, drop, queryCount, total }: Advice): string {
  const cost =
    total && create.length > 0
      ? ` The workload's cost goes from ${numberInWords(total.before)} to ${numberInWords(total.after)}.`
      : "";
  return `For ${queriesInWords(queryCount)}: ${create.length} to create, ${drop.length} to drop.${cost}`;
}
