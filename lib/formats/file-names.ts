/** A title as part of a file's name: letters and digits of any script, joined by `separator`. */
export function fileStem(title: string, separator = "-", fallback = "design"): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [fallback];
  // Fifty characters fit the 255 bytes that file systems allow, in any script.
  return Array.from(words.join(separator)).slice(0, 50).join("");
}
