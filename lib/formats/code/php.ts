import {
  bracedEscape,
  escaped,
  freeMarker,
  indentLines,
  isPrintable,
  lineComment,
  plainName,
  starComment,
  wordSet,
  type Language,
} from "./language";

/** With the names of types, which no class may take either. */
const KEYWORDS = wordSet(`
  abstract and array as bool break callable case catch class clone const continue declare default die do echo else elseif
  empty enddeclare endfor endforeach endif endswitch endwhile eval exit extends false final finally float fn for foreach
  function global goto if implements include include_once instanceof insteadof int interface isset iterable list match
  mixed namespace never new null object or parent print private protected public readonly require require_once return
  self static string switch throw trait true try unset use var void while xor yield`);

function string(text: string): string {
  if (isPrintable(text) && !/[\n\t]/.test(text)) return `'${text.replace(/['\\]/g, "\\$&")}'`;
  return `"${escaped(text, /["\\$]/g, bracedEscape)}"`;
}

export const php: Language = {
  string,
  multiline: (text, indent = "") => {
    if (!isPrintable(text) || text === "") return string(text);
    const marker = freeMarker(text);
    return `<<<'${marker}'\n${indentLines(`${text}\n${marker}`, `${indent}    `)}`;
  },
  // A closing tag ends the PHP code even inside a line comment.
  comment: (text) => lineComment("//", text?.replaceAll("?>", "? >")),
  doc: starComment,
  identifier: (name) => {
    const plain = plainName(name);
    return KEYWORDS.has(plain.toLowerCase()) ? `${plain}_` : plain;
  },
};
