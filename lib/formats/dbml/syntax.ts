import type { Lookup } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";

const ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Words that the parser would take for something else where a name stands. */
const KEYWORDS = /^(note|indexes|checks|records|as|null|true|false|use|reuse|from|asc|desc)$/i;

function quoted(text: string, quote: string): string {
  return (
    quote +
    text.replace(
      /[\\\n\r\t'"]/g,
      (character) => ESCAPES[character] ?? (character === quote || character === "\\" ? `\\${character}` : character),
    ) +
    quote
  );
}

export function quoteName(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) && !KEYWORDS.test(name) ? name : quoted(name, '"');
}

export function quoteText(text: string): string {
  return quoted(text, "'");
}

export function qualifiedName(lookup: Lookup, { name, namespaceId }: { name: string; namespaceId?: Id }): string {
  const namespace = lookup.namespace(namespaceId);
  return (namespace ? `${quoteName(namespace.name)}.` : "") + quoteName(name);
}

type Setting = string | false | undefined;

/** ` [a, b]`, or nothing when there is no setting. */
export function settings(...all: Setting[]): string {
  const given = all.filter(Boolean);
  return given.length > 0 ? ` [${given.join(", ")}]` : "";
}

export function textSetting(key: string, text: string | undefined): Setting {
  return text ? `${key}: ${quoteText(text)}` : undefined;
}

export function block(head: string, lines: readonly string[]): string[] {
  return [`${head} {`, ...lines.map((line) => (line ? `  ${line}` : line)), "}"];
}
