/** Splits as change-case does, but keeps the combining marks without which Indic and Thai words fall apart. */
export function wordsOf(name: string): string[] {
  const spaced = name.replace(/(?<=[\p{Ll}\p{Nd}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, " ");
  return spaced.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["unnamed"];
}

export function capitalised(word: string): string {
  return word.replace(/^./u, (letter) => letter.toUpperCase());
}

export const pascal = (name: string): string => wordsOf(name).map(capitalised).join("");
export const camel = (name: string): string =>
  wordsOf(name)
    .map((word, at) => (at ? capitalised(word) : word))
    .join("");
export const snake = (name: string): string => wordsOf(name).join("_");
export const kebab = (name: string): string => wordsOf(name).join("-");
export const constant = (name: string): string => snake(name).toUpperCase();
