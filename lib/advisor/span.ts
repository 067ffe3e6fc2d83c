import type { Condition } from "./shape/shape";
import { constantOf, isOperation, partsOf, type Expression } from "./sql/syntax";
import { oneLine } from "./sql/tokens";

const DAY_MS = 86_400_000;
const DAYS: Record<string, number> = { min: 1 / 1440, hou: 1 / 24, day: 1, wee: 7, mon: 30, yea: 365 };
const NOW = /^(NOW|CURRENT_DATE|CURRENT_TIMESTAMP|LOCALTIMESTAMP|CURDATE|now)$/;
const HISTORY_DAYS = 1000;
/** How much of all values lies beyond the furthest bound that a query names. */
const MARGIN = 0.03;

/** In days since 1970. */
function momentIn(value: Expression, today: number): number | undefined {
  const text = constantOf(value);
  if (text && /^\d{4}-\d\d-\d\d/.test(text)) return Date.parse(text.slice(0, 10)) / DAY_MS;
  const parts = partsOf(value);
  if (!parts.some(({ name }) => NOW.test(name))) return undefined;
  const [, amount = 0, unit = "day"] = /(\d+)'? ?(min|hou|day|wee|mon|yea|$)/i.exec(oneLine(value.tokens)) ?? [];
  const isLater = parts.some((part) => isOperation(part, "+") || part.name === "DATE_ADD");
  return today + Number(amount) * (DAYS[unit.toLowerCase()] ?? 1) * (isLater ? 1 : -1);
}

/**
 * The least and greatest value of a number, or of a time in days. People filter for a small part of a table, so the
 * values are laid around the bounds in their queries: few lie above a lower bound, and few below an upper one.
 */
export function spanOf(
  conditions: readonly Condition[],
  isTime: boolean,
  today: number,
  usual: number,
): [number, number] {
  const boundsOf = (...operators: string[]): number[] =>
    conditions
      .filter(({ operator }) => operators.includes(operator))
      .flatMap(({ values }) => values.map((value) => (isTime ? momentIn(value, today) : Number(constantOf(value)))))
      .filter((bound): bound is number => Number.isFinite(bound));
  const [lower, upper] = [boundsOf(">", ">=", "BETWEEN"), boundsOf("<", "<=")];
  const all = [...lower, ...upper];
  if (all.length === 0) return isTime ? [today - HISTORY_DAYS, today] : [1, usual];
  const [least, most] = [Math.min(...all), Math.max(...all)];
  const width = Math.max((most - least) * 4, isTime ? HISTORY_DAYS : Math.abs(most), 1);
  if (lower.length === 0) {
    return isTime ? [least - width * MARGIN, least + width] : [Math.min(0, least), Math.max(width / MARGIN, 100)];
  }
  const end = most + width * MARGIN;
  // `stock > 0` and `price >= 1` leave nothing below them.
  if (!isTime) return most <= 1 ? [Math.min(0, least), usual] : [Math.min(0, least), end];
  return [least - width, most < today ? Math.min(end, today + 1) : end];
}
