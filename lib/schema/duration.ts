const UNITS = [
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
  ["second", 1],
] as const;

/** In the largest unit that it is a whole number of: `90 minutes`. */
export function durationText(seconds: number): string {
  const [unit, size] = UNITS.find(([, length]) => seconds % length === 0) ?? UNITS[3];
  return `${seconds / size} ${unit}${seconds === size ? "" : "s"}`;
}

/** The seconds in `90`, `15m`, `1.5 hours` or `7 days`. Nothing for other text, or for less than a second. */
export function parseDuration(text: string): number | undefined {
  const [, amount, word = ""] = /^(\d{1,9}(?:\.\d+)?) *([a-z]*)$/.exec(text.trim().toLowerCase()) ?? [];
  const unit = UNITS.findLast(([name]) => `${name}s`.startsWith(word) || `${name.slice(0, 3)}s` === word);
  return (unit && Math.round(Number(amount) * unit[1])) || undefined;
}
