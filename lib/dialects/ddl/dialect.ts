import { cached } from "@/lib/schema/lookup";
import type { Dialect, Syntax } from "../dialect";
import type { Engine } from "./engine";
import { physicalOf } from "./physical";

/** A dialect, from its engine and the members that the engines do not share. */
export function dialectOf(engine: Engine, syntax: Syntax, own: Pick<Dialect, "signs" | "write">): Dialect {
  return {
    ...syntax,
    ...own,
    physical: cached((design) => physicalOf(engine, design)),
    read: async (files) => (await import("./read")).readScripts(engine, files),
  };
}

/** A string ends with its line here, so a quote that another dialect escapes differently misleads only that far. */
const PROSE = /'[^'\n]*'|--.*|\/\*(?!M?!)[^]*?(?:\*\/|$)/g;

/** The script with its strings emptied and its comments gone, since a word in either shows nothing. `'now'` stays. */
export function withoutProse(sql: string): string {
  return sql.replace(PROSE, (text) => (text === "'now'" ? text : text.startsWith("'") ? "''" : " "));
}

export function countSigns(signs: readonly RegExp[], sql: string): number {
  return signs.filter((sign) => sign.test(sql)).length;
}

/** What other engines accept too counts as half a sign, so it decides only between dialects that show none. */
export function hintIn(hint: RegExp, sql: string): number {
  return hint.test(sql) ? 0.5 : 0;
}
