import type { Statement } from "./claim";

const HEADING = /^(?:(#{1,6})\s+(.*?)[ #:]*|([^.:|]{1,60}):)$/;
const BULLET = /^(?:[-*+•◦▪–]|\d+(?:\.\d+)*[.)]|\d+(?:\.\d+)+|[a-z]\))\s+(?:\[[ x]\]\s+)?/;
/** `US-12:`, `FR-1.2`, `[REQ3]`, `Story 4:` */
const LABEL = /^(?:\[?[A-Z]{1,5}[-_]?\d+(?:\.\d+)*\]?[.:)]?|(?:Story|Requirement|Rule) \d+[.:])\s+(?:[-–—] )?/;
const RULE = /^[\s|:=-]+$/;
/** A library's list of abbreviations would run on past ordinary nouns, such as `vet` and `rep`. */
const SENTENCE_END =
  /(?<=[.!?])(?<!\b(?:e\.g|i\.e|vs|incl|approx|Mrs?|Ms|Dr)\.)(?!(?<=\b(?:etc|no|max|min)\.) [^\p{Lu}]) (?![^()]{0,200}\))/u;
const ASIDE =
  /^(?:[\d. ]*)(?:out of scope|not in scope|non[- ]?goals?|non[- ]?functional.*|(?:success )?metrics|kpis?|(?:the )?problem(?: statement)?|motivation|(?:business )?goals|objectives|(?:open )?questions|risks|timeline|milestones|future.*|later|action items|attendees|performance|personas|target (?:users|audience)|stakeholders|competitors|tech(?:nology)? stack)$/i;

/** Far longer than any sentence, and short enough that no pattern over one can take long. */
const LONGEST = 1000;

function plain(line: string): string {
  return line
    .replace(/[‘’]/g, "'")
    .replace(/\[([^\][]*)\]\([^()]*\)/g, "$1")
    .replace(/\*\*|[`"“”\u200b\u00ad]/g, "")
    .replace(/\s+/g, " ")
    .replace(/^(> ?)+/, "")
    .trim();
}

/** A Markdown row, or one that was pasted from a spreadsheet. */
function cellsOf(line: string): string[] | undefined {
  const cells = line.includes("|")
    ? line
        .trim()
        .replace(/^\||\|$/g, "")
        .split("|")
    : line.trimStart().split("\t");
  return cells.length > 1 && !BULLET.test(line.trim()) ? cells.map((cell) => plain(cell.slice(0, LONGEST))) : undefined;
}

const indentOf = (line: string): number => line.length - line.trimStart().length;
const isName = (text: string): boolean => /^[\p{L}_]+(?: [\p{L}_]+){0,2}$/u.test(text);

/** Lines that wrap are joined, and headings are kept as the context of what follows them. */
function blocksOf(text: string): Statement[] {
  const blocks: Statement[] = [];
  const lines = text.split(/\r\n?|\n/);
  let section: { under?: string; asideAt?: number } = {};
  let outer: { name: string; indent: number } | undefined;
  let headings: string[] | undefined;
  let open: Statement | undefined;
  let fenced = false;
  let inPlainList = false;
  const enter = (title: string, depth: number): void => {
    const stays = section.asideAt !== undefined && depth > section.asideAt && section.asideAt < 7;
    section = { under: title, asideAt: stays ? section.asideAt : ASIDE.test(title) ? depth : undefined };
    outer = undefined;
  };
  lines.forEach((raw, at) => {
    const [content, following] = [plain(raw), lines[at + 1] ?? ""];
    const item = content.replace(BULLET, "");
    // Short lines right under a lead-in are a list, though they have no bullets.
    inPlainList = inPlainList && content !== "" && content.length < 60 && !content.endsWith(".");
    const listed = item !== content || (inPlainList && !/^#|:$/.test(content));
    const [, hashes, title = "", leadIn] = HEADING.exec(item.slice(0, LONGEST)) ?? [];
    const cells = cellsOf(raw);
    const continued = open;
    open = undefined;
    if (outer && content && indentOf(raw) <= outer.indent) outer = undefined;
    if (!cells) headings = undefined;
    if (content.startsWith("~~~")) fenced = !fenced;
    if (fenced || content === "" || content === "~~~" || RULE.test(content)) return;
    const place = { line: at + 1, under: outer?.name ?? section.under, aside: section.asideAt !== undefined };
    const leadsList =
      (following.trim() !== "" && indentOf(following) > indentOf(raw)) || (!listed && BULLET.test(plain(following)));
    if (cells && headings) {
      const row = cells.map((cell, column): [string, string] => [headings?.[column] ?? "", cell]);
      blocks.push({ ...place, text: cells.filter(Boolean).join(" | ").slice(0, LONGEST), listed: false, cells: row });
    } else if (cells && cellsOf(following)) {
      headings = cells.map((cell) => cell.toLowerCase());
    } else if (listed && leadsList && (leadIn ?? isName(item))) {
      outer = { name: leadIn ?? item, indent: indentOf(raw) };
    } else if (
      hashes ??
      leadIn ??
      (!listed &&
        isName(item) &&
        (leadsList || /^(\*\*|[=-]{3})/.test(raw + following) || RULE.test(following) || !!cellsOf(following)))
    ) {
      enter(hashes ? title : (leadIn ?? item), hashes?.length ?? 7);
      inPlainList = true;
    } else if (continued && !listed && /^\p{Ll}/u.test(content) && !/^[\p{L}_ ]{1,40}[:(]/u.test(content)) {
      open = Object.assign(continued, { text: `${continued.text} ${content}` });
    } else {
      const aside = place.aside || /^(NFR|TODO\b|(Attendees|Scenario|Feature):|Given )/.test(item);
      open = { ...place, text: item.replace(LABEL, ""), listed, aside };
      blocks.push(open);
    }
  });
  return blocks;
}

/** The sentences, list items and table rows of plain text or Markdown, without its code blocks. */
export function statementsOf(text: string): Statement[] {
  return blocksOf(text.replaceAll("```", "~~~")).flatMap((block) => {
    const sentences = block.cells ? [block.text] : block.text.split(SENTENCE_END);
    return sentences.map((sentence) => ({ ...block, text: sentence.slice(0, LONGEST) }));
  });
}
