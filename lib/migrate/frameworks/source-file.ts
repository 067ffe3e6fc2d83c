// A migration in a programming language: the plan's statements as calls, under the same comments as in SQL.
import type { Language } from "@/lib/formats/code/language";
import { header } from "./sql-file";
import type { Unit } from "./tool";
import { type Block, type Direction, statementsOf } from "./transactions";

/** A list is indented one step further. A function is told its indentation, as a literal's own lines must stay as they are. */
export type Line = string | ((indent: string) => string) | Line[];

/** The line that runs a statement, which has no terminator. */
export type Call = (sql: string) => Line;

export function sourceText(lines: readonly Line[], step: string, indent = ""): string {
  const textOf = (line: Line): string => {
    if (Array.isArray(line)) return sourceText(line, step, indent + step);
    return line === "" ? "\n" : `${indent}${typeof line === "string" ? line : line(indent)}\n`;
  };
  return lines.map(textOf).join("");
}

export function literal(language: Language, sql: string, indent?: string): string {
  return sql.includes("\n") ? language.multiline(sql, indent) : language.string(sql);
}

export function calls(statements: readonly string[], call: Call): Line[] {
  return statements.map((sql) => call(sql.replace(/;$/, "")));
}

export function blockLines(blocks: readonly Block[], language: Language, call: Call): Line[] {
  return blocks.flatMap((block, at) => [
    ...(at > 0 ? [""] : []),
    ...block.notes.flatMap(language.comment),
    ...calls(statementsOf(block), call),
  ]);
}

export function headerLines({ migration, phase, name }: Unit, direction: Direction, language: Language): string[] {
  return language.comment(header(migration, phase, direction, name).join("\n"));
}

/** The name on one line, with the phase's. */
export function titleOf({ name, phase }: Unit): string {
  return `${name}${phase.label ? ` (${phase.label})` : ""}`.replace(/[\s\p{Cc}]+/gu, " ").trim();
}
