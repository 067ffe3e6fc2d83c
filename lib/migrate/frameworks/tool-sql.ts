// A migration as SQL that a tool reads, and searches for its own marks.
import type { Notice } from "@/lib/schema/outcome";
import { respell } from "./respell";
import { comment, header } from "./sql-file";
import { refusal, type Unit } from "./tool";
import { type Block, type Direction, handlingOf, ownBlocks, partsOf } from "./transactions";

/** A comment can do without what Flyway, Liquibase, goose or Drizzle would act on. */
function toolComment(text: string): string {
  return comment(text.replace(/\$(?=\{)|\+(?=goose)|--(?=>)/g, "$& "));
}

export function headerText({ migration, phase, name }: Unit, direction: Direction): string {
  return header(migration, phase, direction, name).map(toolComment).join("\n");
}

export function paragraphs(...texts: string[]): string {
  return `${texts.filter(Boolean).join("\n\n")}\n`;
}

/** `spell` gives each statement its form. Without it the file is sent whole, and can hold no statement for a retry. */
export function blockTexts(blocks: readonly Block[], spell?: (sql: string) => string): string[] {
  return blocks.map(({ notes, beforeRetry, statements }) => {
    const clearing = beforeRetry ? [spell?.(beforeRetry) ?? toolComment(`Before a retry, run: ${beforeRetry}`)] : [];
    return [...notes.map(toolComment), ...clearing, ...statements.map((sql) => spell?.(sql) ?? sql)].join("\n");
  });
}

/** For a tool that is told of each direction by itself whether to open a transaction. */
export function isLeftToTool({ migration, phase }: Unit, direction: Direction): boolean {
  return handlingOf(migration.dialect, phase[direction]) === "tool";
}

export function blocksOf({ phase }: Unit, direction: Direction, isInToolsTransaction: boolean): Block[] {
  const parts = partsOf(phase[direction]);
  return isInToolsTransaction ? parts.blocks : ownBlocks(parts);
}

/** The summaries of the steps in which the dialect has no way to spell the mark otherwise. */
export function markedSteps(units: readonly Unit[], direction: Direction, mark: RegExp): string[] {
  return units.flatMap(({ migration, phase }) =>
    phase[direction].steps
      .filter(({ statements }) => statements.some((sql) => mark.test(respell(migration.dialect, sql, mark))))
      .map(({ summary }) => summary),
  );
}

export function refuseMarked(summaries: readonly string[], cause: string): Notice[] {
  return summaries.map((summary) => refusal(`${cause}, and this step holds such text: ${summary}`));
}
