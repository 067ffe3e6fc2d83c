import { clipToBytes } from "@/lib/dialects/name-length";
import type { Migration, MigrationStep, Phase } from "../migration";

/** A file that is sent whole is one transaction unless it holds a single statement. */
export type Sending = "whole" | "by-statement";

/** A line break would end the comment, and what follows it would run. */
export function comment(text: string): string {
  const escaped = text.replace(
    /[\p{Cc}\u2028\u2029]/gu,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return `-- ${escaped}`.trimEnd();
}

export function notesOn({ summary, hazards }: MigrationStep): string[] {
  const warnings = hazards.filter(({ level }) => level !== "INFO").map(({ level, reason }) => `${level}: ${reason}`);
  return [summary, ...warnings];
}

function stepText(step: MigrationStep, sending: Sending): string {
  const { statements, beforeRetry } = step;
  const clearing = beforeRetry && (sending === "whole" ? comment(`Before a retry, run: ${beforeRetry}`) : beforeRetry);
  return [...notesOn(step).map(comment), ...(clearing ? [clearing] : []), ...statements].join("\n");
}

/** Begins the header line of a file that has to wait for a deploy. The script that runs the files looks for it. */
export const GATE_MARK = "Deploy:";

const LISTED_STEPS = 20;

export function header(migration: Migration, phase: Phase, direction: "up" | "down", name: string): string[] {
  const { begin, steps, backup } = phase[direction];
  const count = migration.phases.length;
  const place = count > 1 ? `, phase ${migration.phases.indexOf(phase) + 1} of ${count}` : "";
  const order = direction === "up" ? "Commit each phase before the next." : "Revert the last phase first.";
  const unlisted = steps.length - LISTED_STEPS;
  return [
    `${direction === "up" ? "Applies" : "Reverts"} "${name}"${place}.${count > 1 ? ` ${order}` : ""}`,
    ...(phase.gate ? [`${GATE_MARK} ${phase.gate[direction]}`] : []),
    ...(migration.online && begin.length === 0 ? ["Run it outside a transaction. It is safe to run again."] : []),
    "",
    ...steps.slice(0, LISTED_STEPS).map(({ summary }) => `  ${summary}`),
    ...(unlisted > 0 ? [`  And ${unlisted} more, each described where it stands.`] : []),
    "",
    ...(backup
      ? [`Back up ${backup.tables.join(", ")} first:`, `  ${backup.command}`]
      : ["No stored data is dropped or overwritten, so there is nothing in particular to back up."]),
  ];
}

/** One direction of one phase, as a script that the engine's own client runs as it is. */
export function sqlFile(
  migration: Migration,
  phase: Phase,
  direction: "up" | "down",
  name: string,
  sending: Sending = "by-statement",
): string {
  const { begin, steps, commit } = phase[direction];
  const head = header(migration, phase, direction, name).map(comment);
  return `${[head.join("\n"), begin.join("\n"), ...steps.map((step) => stepText(step, sending)), commit.join("\n")].filter(Boolean).join("\n\n")}\n`;
}

/** `Add e-mail` gives `add_e_mail`. */
export function fileStem(name: string, { label }: Phase): string {
  const slug = (text: string): string => (text.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join("_");
  return [clipToBytes(slug(name), 100) || "migration", label && clipToBytes(slug(label), 80)].filter(Boolean).join("_");
}
