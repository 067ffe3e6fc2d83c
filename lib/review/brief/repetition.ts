import { cached, groupBy } from "@/lib/schema/lookup";
import type { Design } from "@/lib/schema/model";
import { bullets, some, text } from "./markdown";

interface Message {
  level: string;
  message: string;
}

const FEWEST_TO_GROUP = 3;
const MOST_NAMED = 20;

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

/** What sets each message apart: the stretch from its first to its last word that not all of them have. */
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

/** A list in which messages that differ only in what they name make one item. */
export function groupedMessages(design: Design, messages: readonly Message[]): string {
  const groups = groupBy(messages, ({ level, message }) => `${level} ${shapeOf(design, message)}`);
  const line = ({ level, message }: Message): string => `**${text(level)}:** ${text(message)}`;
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
