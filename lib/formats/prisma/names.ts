import { camelCase, pascalCase } from "change-case";
import pluralize from "pluralize";
import { SCALARS } from "./native-types";

/** Names that a model or an enum cannot have, because the schema or the generated client uses them. */
export const RESERVED_TYPE_NAMES: ReadonlySet<string> = new Set([
  ...SCALARS,
  ...`Prisma PrismaClient Unsupported async await break case catch class const continue debugger default delete do else
    enum export extends false finally for function if implements import in instanceof interface let new null package
    private protected public return super switch this throw true try typeof using var void while with yield`.split(
    /\s+/,
  ),
]);

export function isIdentifier(name: string): boolean {
  return /^\p{L}[\p{L}\d_]*$/u.test(name);
}

/** `name` as an identifier. `stem` leads one that would start with a digit, or stands for one with no letters. */
export function identifier(name: string, stem: string): string {
  if (isIdentifier(name)) return name;
  const words = name.normalize("NFC").match(/[\p{L}\d]+/gu) ?? [];
  const joined = words.join("_");
  return isIdentifier(joined) ? joined : [stem, ...words].join("_");
}

/** Prisma validates a model or a field whose first letter is not ASCII, but then crashes as it generates the client. */
export function withAsciiInitial(name: string, stem: string): string {
  const plain = name.replace(/^./u, (initial) => initial.normalize("NFD").replace(/\p{M}/gu, ""));
  return /^[A-Za-z]/.test(plain) ? plain : `${stem}_${name}`;
}

const WORDS = { mergeAmbiguousCharacters: true };

export function camel(...words: string[]): string {
  return camelCase(words.join(" "), WORDS);
}

export function pascal(...words: string[]): string {
  return pascalCase(words.join(" "), WORDS);
}

/** `order_items` gives `OrderItem`. */
export function usualModelName(tableName: string): string {
  return /^\p{Lu}(?=.*\p{Ll})[\p{L}\d]*$/u.test(tableName) ? tableName : pluralize.singular(pascal(tableName));
}

export function usualEnumName(name: string): string {
  return /^\p{Lu}(?=.*\p{Ll})[\p{L}\d]*$/u.test(name) ? name : pascal(name);
}

/** `created_at` gives `createdAt`. */
export function usualFieldName(columnName: string): string {
  return /^\p{Ll}[\p{L}\d]*$/u.test(columnName) ? columnName : camel(columnName);
}

/** Hands out names that no one else has. */
export class NameScope {
  private readonly taken: Set<string>;
  private readonly lastNumbers = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    this.taken = new Set(taken);
  }

  has(name: string): boolean {
    return this.taken.has(name);
  }

  /** The first of the names that is free, or else the first one numbered. */
  claim(wanted: string, ...others: string[]): string {
    let name = [wanted, ...others].find((candidate) => !this.taken.has(candidate));
    while (name === undefined || this.taken.has(name)) {
      const number = (this.lastNumbers.get(wanted) ?? 1) + 1;
      this.lastNumbers.set(wanted, number);
      name = `${wanted}${number}`;
    }
    this.taken.add(name);
    return name;
  }
}
