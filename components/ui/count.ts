import pluralize from "pluralize";

/** "1 table", "1,200 indexes". */
export function count(amount: number, noun: string): string {
  const word = amount === 1 ? noun : noun.endsWith("index") ? `${noun}es` : pluralize(noun);
  return `${amount.toLocaleString("en")} ${word}`;
}
