/** Each of these functions gives Markdown. What a user wrote must pass through `text` or `code` first. */

const MARKUP = /[\\`*[\]<>|~&#$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|:(?=\/\/)|(?<=www)\.|^[-+=]|(?<=^\d+)[.)]/giu;

function oneLine(value: string): string {
  return value.replace(/[\s\p{Cc}]+/gu, " ").trim();
}

/** Safe in a paragraph, a heading, a list item and a table cell. */
export function text(value: string): string {
  return oneLine(value).replace(MARKUP, "\\$&");
}

/** Renderers disagree on a pipe inside a code span in a table, so such a value goes as plain text. */
export function code(value: string): string {
  const line = oneLine(value);
  return line === "" || /[`|]/.test(line) ? text(line) : `\`${line}\``;
}

export function fenced(language: string, source: string): string {
  const longest = (source.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${source.trimEnd()}\n${fence}`;
}

/** Something to leave out when it is empty. */
export type Block = string | false | undefined;

export function blocks(...items: Block[]): string {
  return items.filter(Boolean).join("\n\n");
}

export function bullets(items: readonly Block[]): string {
  return items.flatMap((item) => (item ? [`- ${item}`] : [])).join("\n");
}

export function grid(headings: readonly string[], rows: readonly (readonly Block[])[]): string {
  const line = (cells: readonly Block[]): string => `| ${cells.map((cell) => cell || "—").join(" | ")} |`;
  return rows.length ? [headings, headings.map(() => "---"), ...rows].map(line).join("\n") : "";
}

export function subsection(title: string, ...content: Block[]): string {
  const body = blocks(...content);
  return body && `### ${title}\n\n${body}`;
}

export function sentences(...items: Block[]): string {
  return items.flatMap((item) => (item ? [/[.!?。]$/.test(item) ? item : `${item}.`] : [])).join(" ");
}

/** `a, b, c and 12 more`. */
export function some(items: readonly string[], most = 6, separator = ", "): string {
  if (items.length <= most + 1) return items.join(separator);
  return `${items.slice(0, most).join(separator)} and ${items.length - most} more`;
}

export function count(number: number, one: string, many = `${one}s`): string {
  return `${number.toLocaleString("en")} ${number === 1 ? one : many}`;
}

/** `2026-03-01 09:30 UTC`. */
export function moment(iso: string): string {
  const time = Date.parse(iso);
  return Number.isNaN(time) ? text(iso) : `${new Date(time).toISOString().slice(0, 16).replace("T", " ")} UTC`;
}
