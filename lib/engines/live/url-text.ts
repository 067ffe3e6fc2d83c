/** Any scheme counts, so that a URL of another engine is refused as one and never shown as a missing file's name. */
export function isDatabaseUrl(text: string): boolean {
  return /^([a-z][\w+:-]+:\/\/|(sqlite3?|file):)/i.test(text);
}

/** For messages that repeat what the user typed. */
export function withoutPasswords(text: string): string {
  return text.replace(/(:\/\/[^\s:/]{0,200}:)\S{1,2000}@/g, "$1***@").replace(/([?&]password=)[^\s&']+/g, "$1***");
}
