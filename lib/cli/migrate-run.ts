import { accountOf, describeRehearsal, type Rehearsal, type RehearsalRequest } from "@/lib/engines/rehearsal";
import { rehearse } from "@/lib/engines/rehearse";
import type { ImportOptions } from "@/lib/formats/import";
import { type MigrationStep, stepsOf } from "@/lib/migrate/migration";
import { migrationFiles, reviewMigration } from "@/lib/migrate/operate/guide";
import { planMigration } from "@/lib/migrate/plan";
import { likelyRenames, matchById, matchByName, type Rename } from "@/lib/schema/match";
import { findByPath, namedObjectsOf } from "@/lib/schema/match/renames";
import type { Design, Id } from "@/lib/schema/model";
import { loadInput } from "./input";
import { findPlace, type PlaceOptions, writeInPlace } from "./migrate-place";
import { EXIT, print, printError, Refusal, reportNotices, valueOrRefuse } from "./report";

export interface MigrateOptions extends ImportOptions, PlaceOptions {
  name: string;
  rename?: Rename[];
  /** From a column to its SQL. */
  using?: Rename[];
  online?: boolean;
  rehearse?: boolean;
  yes?: boolean;
}

const refusal = (message: string, exitCode?: number): Refusal => new Refusal([{ message }], exitCode);

async function loadDesigns(inputs: [string, string], options: MigrateOptions): Promise<[Design, Design]> {
  if (inputs.every((input) => input === "-"))
    throw refusal("Only one of the two schemas can come from standard input.");
  const before = await loadInput(inputs[0], { ...options, allowEmpty: true });
  const after = await loadInput(inputs[1], { ...options, allowEmpty: true });
  const notices = [...before.notices, ...after.notices];
  reportNotices(notices);
  // What could not be read would look like something to drop, or to create again.
  if (notices.some(({ level }) => level === "error")) {
    throw refusal("Part of the input is invalid, so no migration was planned.", EXIT.errorsFound);
  }
  const match = before.format === "design" && after.format === "design" ? matchById : matchByName;
  return [before.design, valueOrRefuse(match(before.design, after.design, options.rename))];
}

function usingByColumn(design: Design, given: readonly Rename[]): Record<Id, string> {
  const columns = given.length > 0 ? namedObjectsOf(design).filter(({ kind }) => kind === "column") : [];
  const using = new Map<Id, string>();
  for (const { from: name, to: sql } of given) {
    const [column, other] = findByPath(columns, name);
    if (!column) throw refusal(`--using names ${name}, and the later schema has no such column.`);
    if (other) throw refusal(`--using names ${name}, which could be ${column.paths[0]} or ${other.paths[0]}.`);
    if (using.has(column.id)) throw refusal(`--using names ${name} twice.`);
    using.set(column.id, sql);
  }
  return Object.fromEntries(using);
}

function preview({ summary, statements, hazards }: MigrationStep): string {
  const warnings = hazards.flatMap(({ level, reason, safeForm, probe }) => [
    `  ${level}: ${reason}`,
    `        ${safeForm}`,
    ...(probe ? [`        Probe: ${probe}`] : []),
  ]);
  return [summary, ...statements.map((sql) => sql.replace(/^/gm, "    ")), ...warnings, ""].join("\n");
}

function askAboutRenames(before: Design, after: Design): void {
  const shellWord = (text: string): string => (/^[\w.=]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`);
  for (const { kind, from, to, reason } of likelyRenames(before, after)) {
    printError(`Was the ${kind} ${from} renamed to ${to}? ${reason} If so, add --rename ${shellWord(`${from}=${to}`)}`);
  }
}

async function rehearseOrRefuse(request: RehearsalRequest): Promise<Rehearsal> {
  const rehearsal = await rehearse(request, { environment: process.env });
  if (rehearsal.status === "failed")
    throw refusal(`${describeRehearsal(rehearsal)}\nNothing was written.`, EXIT.errorsFound);
  printError(describeRehearsal(rehearsal));
  const { effects } = accountOf(rehearsal);
  for (const { id, summary } of stepsOf(request.migration, "up"))
    if (effects.has(id)) printError(`  ${summary} ${effects.get(id)}`);
  return rehearsal;
}

export async function migrate(beforeInput: string, afterInput: string, options: MigrateOptions): Promise<void> {
  const [before, after] = await loadDesigns([beforeInput, afterInput], options);
  const migration = valueOrRefuse(
    await planMigration(before, after, { using: usingByColumn(after, options.using ?? []), online: options.online }),
  );
  reportNotices(migration.notices);
  if (migration.phases.length === 0) return printError("The two schemas are the same, so there is nothing to migrate.");

  const place = findPlace(options, after.stack);
  const { framework, ...where } = place;
  const layout = { ...where, name: options.name, time: new Date(), designs: { before, after } };
  reportNotices(valueOrRefuse(reviewMigration(migration, framework, layout)));

  const steps = stepsOf(migration, "up");
  const hazards = steps.flatMap((step) => step.hazards);
  const needsYes = !options.yes && hazards.some(({ risksRows }) => risksRows);
  if (needsYes) for (const step of steps) print(preview(step));
  else
    reportNotices(
      hazards.map(({ level, reason }) => ({ level: level === "INFO" ? "info" : "warning", message: reason })),
    );
  askAboutRenames(before, after);
  const rehearsal = options.rehearse ? await rehearseOrRefuse({ before, after, migration }) : undefined;
  if (needsYes) {
    throw refusal(
      "This migration loses data or may fail on existing rows. Nothing was written: add --yes to write it.",
      EXIT.errorsFound,
    );
  }
  const files = migrationFiles(migration, framework, { ...layout, rehearsal: rehearsal && accountOf(rehearsal) });
  for (const file of writeInPlace(options.out, place, files)) print(file);
  for (const { gate, label } of migration.phases) if (gate) printError(`Phase "${label}": ${gate.up}`);
}
