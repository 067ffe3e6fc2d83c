import { type Block, blocks, bullets, code, count, fenced, grid, text } from "@/lib/review/brief/markdown";
import { STORE_LABELS } from "@/lib/review/words";
import { fail, type Notice, type Outcome, succeed, type TextFile } from "@/lib/schema/outcome";
import type { Framework, FrameworkOptions, Operation } from "../frameworks/framework";
import { BLOCKS_TABLE } from "../hazard-list";
import { type Migration, stepsOf } from "../migration";

/** A rehearsal in words. */
export interface RehearsalAccount {
  verdict: string;
  /** By step id: its lock, its work on the table, and an estimate. */
  effects: ReadonlyMap<string, string>;
}

export interface GuideOptions extends FrameworkOptions {
  rehearsal?: RehearsalAccount;
}

const shell = (commands: readonly string[]): Block => commands.length > 0 && fenced("sh", commands.join("\n"));

function riskBlock(migration: Migration): string {
  const hazards = stepsOf(migration, "up").flatMap((step) => step.hazards.filter(({ level }) => level !== "INFO"));
  const failures = hazards.filter(({ level }) => level === "FAIL").length;
  if (hazards.length === 0) return "Low: no step has a hazard.";
  const probed = hazards.filter(({ probe, risksRows }) => probe && risksRows);
  return blocks(
    failures > 0
      ? `High: ${count(failures, "change")} can lose data or fail on existing rows.`
      : "Medium: the steps below ask for care.",
    grid(
      ["Level", "Hazard", "Safe form"],
      hazards.map(({ level, reason, safeForm }) => [level, text(reason), text(safeForm)]),
    ),
    probed.length > 0 && "These queries tell whether a database is affected. Run them first.",
    ...probed.flatMap(({ reason, probe = "" }) => [text(reason), fenced("sql", probe)]),
  );
}

function downtimeBlock(migration: Migration, rehearsal: RehearsalAccount | undefined): string {
  const blocking = stepsOf(migration, "up").filter(({ hazards }) =>
    hazards.some((hazard) => BLOCKS_TABLE.has(hazard.code)),
  );
  if (blocking.length === 0)
    return "No step is known to block a table while it goes through the rows. A step may still need a brief lock, and has to wait for it behind any long transaction.";
  return blocks(
    "These steps block their table for a time that grows with its rows:",
    bullets(blocking.map(({ id, summary }) => text(`${summary} ${rehearsal?.effects.get(id) ?? ""}`.trim()))),
  );
}

export function backupBlock({ phases }: Migration, direction: "up" | "down"): Block {
  const backups = phases.flatMap((phase) => phase[direction].backup ?? []);
  return (
    backups.length > 0 &&
    blocks(
      ...backups.flatMap(({ tables, command }) => [`Back up ${tables.map(code).join(", ")} first:`, shell([command])]),
    )
  );
}

function applyBlock({ phases }: Migration, { ups, apply }: Operation): string {
  const gate = phases.find((phase) => phase.gate)?.gate;
  const rows = phases.map(({ label, gate: before }, at) => [
    String(at + 1),
    text(label ?? "main"),
    code(ups[at] ?? ""),
    before && "The deploy",
  ]);
  return blocks(
    phases.length > 1 && grid(["Phase", "Name", "File", "Waits for"], rows),
    ...apply.flatMap(({ note, commands }, at) => [
      at > 0 && gate && `**Deploy.** ${gate.up}`,
      text(note),
      shell(commands),
    ]),
  );
}

export function revertBlock({ phases }: Migration, { revert }: Operation): string {
  const gated = phases.find(({ gate }) => gate);
  return blocks(
    text(revert.note),
    gated?.gate && `**Deploy.** Pause after the down of phase ${text(gated.label ?? "")}. ${gated.gate.down}`,
    shell(revert.commands),
  );
}

function guideOf(migration: Migration, operation: Operation, { name, rehearsal }: GuideOptions): string {
  const lost = stepsOf(migration, "up").flatMap(({ hazards }) =>
    hazards.filter((hazard) => hazard.code === "no-way-back"),
  );
  return blocks(
    `# Deploying "${text(name)}"`,
    text(rehearsal?.verdict ?? "This migration has not been rehearsed."),
    "## Risk",
    riskBlock(migration),
    "## Downtime",
    downtimeBlock(migration, rehearsal),
    "## Backup",
    backupBlock(migration, "up") || "No stored data is dropped or overwritten.",
    "## Commands",
    applyBlock(migration, operation),
    "## Verification",
    "With `SCHEMA` as the schema that this migration leads to, this finds no difference and exits 0:",
    shell(['schemawright drift "$SCHEMA" --database "$DATABASE_URL"']),
    "## Rollback",
    bullets(lost.map(({ reason }) => text(reason))),
    backupBlock(migration, "down"),
    revertBlock(migration, operation),
  );
}

export interface WrittenMigration {
  files: TextFile[];
  operation: Operation;
}

/** With the commands that run the files. `reviewMigration` says whether the framework can carry it. */
export function writeMigration(migration: Migration, framework: Framework, options: GuideOptions): WrittenMigration {
  const files = framework.write(migration, options);
  const operation = framework.operate(migration, files, options);
  const guide = { path: operation.guidePath, text: `${guideOf(migration, operation, options)}\n` };
  const tools = operation.tools.filter(({ path }) => !options.existing?.includes(path));
  return { files: files.length > 0 ? [...files, guide, ...tools] : [], operation };
}

/** A migration's files in a framework, its deployment guide, and what the guide's commands need. */
export function migrationFiles(migration: Migration, framework: Framework, options: GuideOptions): TextFile[] {
  return writeMigration(migration, framework, options).files;
}

/** What the framework has to say of a migration, or why it cannot carry it. */
export function reviewMigration(
  migration: Migration,
  framework: Framework,
  options: FrameworkOptions,
): Outcome<Notice[]> {
  if (!framework.dialects.includes(migration.dialect)) {
    const engines = framework.dialects.map((dialect) => STORE_LABELS[dialect]).join(", ");
    return fail({
      message: `${framework.label} does not work with ${STORE_LABELS[migration.dialect]}, only with ${engines}.`,
    });
  }
  const notices = framework.review?.(migration, options) ?? [];
  const refusals = notices.filter(({ level }) => level === "error");
  return refusals.length > 0 ? fail(...refusals.slice(0, 100).map(({ message }) => ({ message }))) : succeed(notices);
}
