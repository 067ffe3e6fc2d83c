import nlp from "compromise/one";
import type { Statement } from "./claim";

const HEADING = /^(?:#{1,6}\s+(.*)|([^.:|]{1,60}):)$/;
const BULLET = /^(?:[-*+•]|\d+[.)])\s+(?:\[[ x]\]\s+)?/;
const RULE = /^[\s|:=-]+$/;

/** Far longer than any sentence, and short enough that no pattern over one can take long. */
const LONGEST = 1000;

function plain(line: string): string {
  return line
    .replace(/[‘’]/g, "'")
    .replace(/\[([^\][]*)\]\([^()]*\)/g, "$1")
    .replace(/\*\*|[`"“”]/g, "")
    .replace(/\s+/g, " ")
    .trim();
}

/** `| email | text | unique |` reads as `email (text, unique)`. */
function rowAsItem(row: string): string {
  const [name = "", ...notes] = row
    .split("|")
    .map((cell) => cell.trim())
    .filter(Boolean);
  return notes.length ? `${name} (${notes.join("; ").replace(/[()]/g, " ")})` : name;
}

/** Lines that wrap are joined, and headings are kept as the context of what follows them. */
function blocksOf(text: string): Statement[] {
  const blocks: Statement[] = [];
  const lines = text.split(/\r\n?|\n/).map(plain);
  let under: string | undefined;
  let open: Statement | undefined;
  let fenced = false;
  lines.forEach((content, at) => {
    const line = at + 1;
    const item = content.replace(BULLET, "");
    const heading = HEADING.exec(item);
    const isHeaderRow = content.startsWith("|") && RULE.test(lines[at + 1] ?? "");
    if (content.startsWith("~~~")) fenced = !fenced;
    if (fenced || content === "" || RULE.test(content) || isHeaderRow) {
      open = undefined;
    } else if (heading) {
      under = heading[1] ?? heading[2];
      open = undefined;
    } else if (content.startsWith("|")) {
      blocks.push({ text: rowAsItem(content), line, under, listed: true });
    } else if (open && item === content && /^\p{Ll}/u.test(content) && !/^[\p{L} ]{1,40}:/u.test(content)) {
      open.text += ` ${content}`;
    } else {
      open = { text: item, line, under, listed: item !== content };
      blocks.push(open);
    }
  });
  return blocks;
}

/** The sentences, list items and table rows of plain text or Markdown, without its code blocks. */
export function statementsOf(text: string): Statement[] {
  return blocksOf(text.replaceAll("```", "~~~")).flatMap((block) => {
    const sentences = nlp(block.text).out("array") as string[];
    return sentences.map((sentence) => ({ ...block, text: sentence.slice(0, LONGEST) }));
  });
}
