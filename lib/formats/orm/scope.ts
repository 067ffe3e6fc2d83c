import { wordSet } from "../code/language";

/** Hands out identifiers, each once. */
export class Scope {
  private readonly taken = new Set<string>();
  private readonly numbers = new Map<string, number>();
  private readonly reserved: ReadonlySet<string>;

  /** `noun` says what the names are of. It goes before a digit, and after a name that is reserved. */
  constructor(
    readonly spell: (words: string) => string,
    private readonly noun: string,
    reserved: string | ReadonlySet<string> = "",
  ) {
    this.reserved = typeof reserved === "string" ? wordSet(reserved) : reserved;
  }

  /** Files are named after classes, and some file systems ignore case. */
  private isFree(name: string): boolean {
    return !this.reserved.has(name) && !this.taken.has(name.toLowerCase());
  }

  private spelled(words: string): string {
    const start = /^[^\p{L}\p{N}]*\p{N}/u.test(words) ? `${this.noun} ${words}` : words;
    const name = this.spell(start);
    return this.reserved.has(name) ? this.spell(`${start} ${this.noun}`) : name;
  }

  /** Takes a name as it is, though it may be taken already. */
  occupy(name: string): string {
    this.taken.add(name.toLowerCase());
    return name;
  }

  /** The first of the choices that is free, or else the first with a number. */
  claim(first: string, ...others: string[]): string {
    for (const words of [first, ...others]) {
      const name = this.spelled(words);
      if (this.isFree(name)) return this.occupy(name);
    }
    const wanted = this.spelled(first);
    for (let number = this.numbers.get(wanted) ?? 2; ; number++) {
      const name = this.spell(`${wanted} ${number}`);
      if (!this.isFree(name)) continue;
      this.numbers.set(wanted, number + 1);
      return this.occupy(name);
    }
  }
}
