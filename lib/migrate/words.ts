const TOKEN =
  /'[^']*'|\$([\p{L}_][\p{L}\p{N}_]*|)\$[^]*?\$\1\$|--.*|(?:"([^"]*(?:""[^"]*)*)"|([\p{L}_][\p{L}\p{N}_$]*))(\s*\()?/gu;
const STAR = /(\bselect|\bdistinct|\ball|[,.)])\s*\*\s*(,|\)|\bfrom\b|$)|\btable\s/i;

export interface Words {
  /** Every name and keyword outside of strings, in lower case. */
  all: ReadonlySet<string>;
  /** Those that an opening parenthesis follows. */
  called: ReadonlySet<string>;
}

/** Finds names that SQL text holds no reference for, such as functions. It finds too many, and never too few. */
export function wordsIn(sql: string): Words {
  const all = new Set<string>();
  const called = new Set<string>();
  for (const [, , quoted, bare, parenthesis] of sql.matchAll(TOKEN)) {
    const word = (quoted?.replaceAll('""', '"') ?? bare)?.toLowerCase();
    if (word !== undefined) all.add(word);
    if (word !== undefined && parenthesis) called.add(word);
  }
  return { all, called };
}

/** Also looks inside strings, where a routine's body and a sequence's name stand. */
export function wordsAnywhereIn(sql: string): Words {
  return wordsIn(sql.replace(/'|\$\w*\$/g, " "));
}

export function selectsAllColumns(sql: string): boolean {
  return STAR.test(sql);
}
