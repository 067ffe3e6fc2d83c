import type { Commented } from "./syntax/tree";

function isDocumentation(line: string): boolean {
  return line.startsWith("///") || line.startsWith("/*");
}

function contentOf(line: string): string {
  if (line.startsWith("///")) return line.replace(/^\/\/\/ ?/, "");
  const rows = line.slice(2, -2).split("\n");
  return rows
    .map((row) => row.trim().replace(/^\* ?/, ""))
    .join("\n")
    .trim();
}

/** As in Prisma, only the last run of comments above an object documents it. */
function documentationOf({ above = [], beside }: Commented): string | undefined {
  const end = above.findLastIndex(Boolean) + 1;
  const run = above.slice(above.slice(0, end).lastIndexOf("") + 1, end);
  const text = [...run, beside ?? ""].filter(isDocumentation).map(contentOf).join("\n");
  return text.trim() ? text : undefined;
}

function withoutDocumentation({ above = [], beside }: Commented): Commented {
  return {
    above: above.filter((line) => !isDocumentation(line)),
    beside: beside && !isDocumentation(beside) ? beside : undefined,
  };
}

/** The comments to write. Kept documentation stays as it was laid out, but only while it says what `comment` does. */
export function writeComments(comment: string | undefined, { above, beside }: Commented = {}): Commented {
  if (documentationOf({ above, beside }) === comment) return { above, beside };
  const plain = withoutDocumentation({ above, beside });
  const lines = comment?.trim() ? comment.split(/\r\n?|\n/).map((line) => (line ? `/// ${line}` : "///")) : [];
  return { ...plain, above: [...(plain.above ?? []), ...lines] };
}

/** Both kinds of comment, for an object whose documentation the design has no place for. */
export function keptComments({ above, beside }: Commented): Commented {
  return { above: above?.length ? above : undefined, beside };
}

/** An object's comment, and whatever else is needed to write its comments again as they were. */
export function readComments(node: Commented): { comment: string | undefined; kept: Commented } {
  const comment = documentationOf(node);
  const plain = withoutDocumentation(node);
  const again = writeComments(comment, plain);
  const isUsual = again.beside === node.beside && again.above?.join("\n") === node.above?.join("\n");
  return { comment, kept: keptComments(isUsual ? plain : node) };
}
