import { derivedId } from "@/lib/schema/ids";

/** Numbers from 0 up to, and without, 1. */
export type Chance = () => number;

/** The same numbers for the same salt, on any machine. */
export function chanceFrom(...salt: (string | number)[]): Chance {
  let state = parseInt(derivedId(...salt.map(String)).slice(0, 7), 36);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const first = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
    return ((second ^ (second >>> 16)) >>> 0) / 2 ** 32;
  };
}

export function pick<Item>(chance: Chance, items: readonly Item[]): Item | undefined {
  return items[Math.floor(chance() * items.length)];
}

/** A whole number from `least` to `most`. */
export function between(chance: Chance, least: number, most: number): number {
  return least + Math.floor(chance() * (most - least + 1));
}
