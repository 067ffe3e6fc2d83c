const FENCE = /^ {0,3}(`{3,}|~{3,})[ \t]*([\w+#.-]*)[^`]*$/;

/** Blocks that stand beside a schema in a page or a chat answer, and are not it. */
const OTHER_LANGUAGES = /^(ba|z)?sh$|^(shell|console|powershell|mermaid|env|dotenv|ya?ml)$/;

/** Before the first fence, these show that the text is itself source, with a fence inside a comment or a string. */
const SOURCE_SIGNS = /\{[ \t]*$|\/\*|'''|\$\$|^[ \t]*--(?!-)|\);|\sIS\s'/im;

interface Block {
  language: string;
  /** The lines between the fences: from `start` up to, and without, `end`. */
  start: number;
  end: number;
}

function fencedBlocks(lines: readonly string[]): Block[] {
  const blocks: Block[] = [];
  let open: { fence: string; block: Block } | undefined;
  lines.forEach((line, at) => {
    const [, fence, language = ""] = FENCE.exec(line) ?? [];
    if (!fence) return;
    if (!open) {
      open = { fence, block: { language: language.toLowerCase(), start: at + 1, end: lines.length } };
      blocks.push(open.block);
    } else if (fence.startsWith(open.fence) && !language) {
      open.block.end = at;
      open = undefined;
    }
  });
  return blocks;
}

/** Blanks the fences and what is outside them, so that every line keeps its number. */
function unfenced(text: string): string {
  const firstFence = text.search(/^ {0,3}(```|~~~)/m);
  if (firstFence === -1 || SOURCE_SIGNS.test(text.slice(0, firstFence))) return text;
  const lines = text.split("\n");
  const blocks = fencedBlocks(lines).filter(({ language }) => !OTHER_LANGUAGES.test(language));
  if (blocks.length === 0) return text;

  const language = blocks.find((block) => block.language)?.language ?? "";
  const kept = lines.map(() => "");
  for (const { start, end } of blocks.filter((block) => block.language === language)) {
    for (let at = start; at < end; at++) kept[at] = lines[at] ?? "";
  }
  return kept.join("\n");
}

/** Text as every reader expects it: no byte-order mark, line feeds only, and no Markdown around it. */
export function plainText(text: string): string {
  const lineEnding = text.includes("\n") ? /\r\n/g : /\r/g;
  return unfenced(text.replace(/^\ufeff/, "").replace(lineEnding, "\n"));
}
