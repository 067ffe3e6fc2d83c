import { formats } from "@/lib/formats/registry";
import { cached, groupBy } from "@/lib/schema/lookup";
import type { Design } from "@/lib/schema/model";
import type { Notice } from "@/lib/schema/outcome";
import { blocks, bullets, some, text } from "./markdown";

const LEVELS: readonly Notice["level"][] = ["error", "warning", "info"];
const FEWEST_TO_GROUP = 3;
const MOST_NAMED = 8;

const namesIn = cached((design: Design): Set<string | undefined> => {
  const objects = [...design.tables, ...design.enums].flatMap(({ name, modelName }) => [name, modelName]);
  const columns = design.tables.flatMap((table) => table.columns.flatMap(({ name, fieldName }) => [name, fieldName]));
  return new Set([
    ...objects,
    ...columns,
    ...[...design.sources, ...design.sequences, ...design.domains].map(({ name }) => name),
  ]);
});

/** A message without its names, numbers and brackets, which is the same for all that one sentence pattern made. */
function shapeOf(design: Design, message: string): string {
  const words = message.replace(/\([^()]*\)|"[^"]*"|`[^`]*`/g, "0").split(" ");
  const isPlain = (word: string): boolean => /^\p{L}\p{Ll}*$/u.test(word) && !namesIn(design).has(word);
  return words.filter((word) => isPlain(word.replace(/[.,:;]$/, ""))).join(" ");
}

/** What sets each message apart: its first stretch of words that not all of them have. */
function particulars(messages: readonly string[]): string[] {
  const wordLists = messages.map((message) => message.split(" "));
  const uses = groupBy(
    wordLists.flatMap((words) => [...new Set(words)]),
    (word) => word,
  );
  const isShared = (word: string): boolean => uses.get(word)?.length === messages.length;
  return wordLists.map((words) => {
    const start = words.findIndex((word) => !isShared(word));
    const end = words.findIndex((word, at) => at > start && isShared(word));
    const stretch = start === -1 ? words : words.slice(start, end === -1 ? undefined : end);
    return stretch.join(" ").replace(/[.,:;]$/, "");
  });
}

/** Some writers put all that one cause affects into one notice, as a list after a colon. */
function withShortList(message: string): string {
  const start = message.lastIndexOf(": ") + 2;
  const items = message
    .slice(start)
    .replace(/\.$/, "")
    .split(/, (?![^()]{0,200}\))/);
  return start < 2 || items.length <= MOST_NAMED + 1
    ? message
    : `${message.slice(0, start)}${some(items, MOST_NAMED)}.`;
}

function listOf(design: Design, notices: readonly Notice[]): string {
  const gravestFirst = notices.toSorted((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level));
  const groups = groupBy(gravestFirst, ({ level, message }) => `${level} ${shapeOf(design, message)}`);
  const line = ({ level, message }: Notice): string => `**${level}:** ${text(withShortList(message))}`;
  return bullets(
    [...groups.values()].flatMap((group) => {
      const distinct = [...new Map(group.map((item) => [item.message, item])).values()];
      const [first] = distinct;
      if (!first || distinct.length < FEWEST_TO_GROUP) return distinct.map(line);
      const others = [...new Set(particulars(distinct.map(({ message }) => message)).slice(1))].map(text);
      return [`${line(first)} _${distinct.length - 1} more like it:_ ${some(others, MOST_NAMED, "; ")}.`];
    }),
  );
}

/** Notices under the name of the format that they begin with. Those that differ only in what they name make one item. */
export function groupedNotices(design: Design, notices: readonly Notice[]): string {
  const byFormat = groupBy(
    notices,
    ({ message }) => formats.find(({ label }) => message.startsWith(`${label}: `))?.label,
  );
  const named = [...byFormat].flatMap(([label, group]) => {
    if (!label) return [];
    const bare = group.map((notice) => ({ ...notice, message: notice.message.slice(`${label}: `.length) }));
    return [`#### ${text(label)}`, listOf(design, bare)];
  });
  return blocks(listOf(design, byFormat.get(undefined) ?? []), ...named);
}
