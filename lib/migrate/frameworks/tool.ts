// What the frameworks share: a version and a name for each phase, the paths, and the commands around a deploy.
import { createNamer } from "@/lib/formats/namer";
import type { Notice, TextFile } from "@/lib/schema/outcome";
import type { Migration, Phase } from "../migration";
import { frameworkEntry, type FrameworkId } from "./catalog";
import { entriesIn, pathWord, within } from "./folder";
import type { Facts, Framework, FrameworkOptions, Operation } from "./framework";
import type { Numbering } from "./numbering";
import { fileStem } from "./sql-file";
import { type Direction, type Handling, handlingOf } from "./transactions";

/** A migration and the folder that it goes into. */
export interface Job extends Pick<FrameworkOptions, "name" | "designs">, Numbering {
  migration: Migration;
  folder: string;
  /** The paths within the folder that are there already. */
  entries: string[];
  facts: Facts;
}

/** One phase, which is one migration to the tool. */
export interface Unit extends Job {
  phase: Phase;
  version: string;
  /** Its name, in lower case with underscores. */
  stem: string;
  handling: Handling;
  previous?: Unit;
}

export interface Tool extends Pick<Framework, "register" | "survey" | "moving"> {
  /** Within the output folder. Absent for the output folder itself. */
  folder?: string;
  versions: (job: Job) => string[];
  /** For a tool that makes a class or a module of the name: the stems that it cannot take, as classes are unique. */
  takenStems?: (job: Job) => string[];
  /** The tool compares file names letter by letter. This matches those that it takes for migrations. */
  sortsByLetters?: RegExp;
  /** Within the folder. Both directions may be in one file. */
  path: (unit: Unit, direction: Direction) => string;
  text: (unit: Unit, direction: Direction) => string;
  /** What else goes into the folder. */
  companions?: (units: readonly Unit[], job: Job) => TextFile[];
  /** Where the guide goes, if it would be in the tool's way beside the migrations. */
  guideFolder?: string;
  /** The commands that apply these phases. */
  apply: (units: readonly Unit[], last: Unit) => string[];
  /** Its commands cannot stop at a migration. */
  appliesAll?: true;
  revert: (unit: Unit) => string[];
  notes?: { apply?: string; revert?: string };
  review?: (units: readonly Unit[], job: Job) => Notice[];
}

export const info = (message: string): Notice => ({ level: "info", message });
export const warning = (message: string): Notice => ({ level: "warning", message });
export const refusal = (message: string): Notice => ({ level: "error", message });

/** The folder as a word of a command. */
export const folderWord = ({ folder }: Job): string => pathWord(folder || ".");

/** Begins with a letter, and has only ASCII. */
function identifierStem(name: string, { label, ...phase }: Phase): string {
  const ascii = (text: string): string =>
    text
      .toUpperCase()
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .replace(/\P{ASCII}/gu, " ");
  return fileStem(ascii(name), { ...phase, label: label && ascii(label) })
    .replace(/_$/, "")
    .replace(/^(?=\d)/, "migration_");
}

/** `add_2` and `add2` make the same class. */
const squeezed = (stem: string): string => stem.replaceAll("_", "").toLowerCase();

function stemsOf(tool: Tool, job: Job): string[] {
  const { name, migration } = job;
  if (!tool.takenStems) return migration.phases.map((phase) => fileStem(name, phase));
  const claim = createNamer();
  for (const stem of new Set(tool.takenStems(job).map(squeezed))) claim(stem);
  return migration.phases.map((phase) => {
    const stem = identifierStem(name, phase);
    const number = claim(squeezed(stem)).slice(squeezed(stem).length);
    return number ? `${stem}_${number}` : stem;
  });
}

function plan(tool: Tool, migration: Migration, options: FrameworkOptions): { job: Job; units: Unit[] } {
  const { name, time, designs, existing, folder = tool.folder ?? "", facts = {} } = options;
  const entries = entriesIn(folder, existing);
  const job = { name, time, designs, migration, folder, facts, entries, count: migration.phases.length };
  const [versions, stems] = [tool.versions(job), stemsOf(tool, job)];
  let previous: Unit | undefined;
  const units = migration.phases.map((phase, at) => {
    const handling = handlingOf(migration.dialect, phase.up, phase.down);
    return (previous = { ...job, phase, handling, previous, version: versions[at] ?? "", stem: stems[at] ?? "" });
  });
  return { job, units };
}

function applying(tool: Tool, label: string, units: readonly Unit[]): Operation["apply"] {
  const gate = units.findIndex(({ phase }) => phase.gate);
  const stage = (some: readonly Unit[], ...notes: (string | undefined)[]): Operation["apply"][number] => {
    const last = some.at(-1);
    if (!last) return { note: "Nothing is applied before the deploy.", commands: [] };
    return { note: notes.filter(Boolean).join(" "), commands: tool.apply(some, last) };
  };
  const gated = units[gate];
  if (!gated) return [stage(units, tool.notes?.apply)];
  const holdBack = `${label} applies every migration that it finds, so keep ${tool.path(gated, "up")} and the later ones from it until after the deploy.`;
  return [
    stage(units.slice(0, gate), tool.notes?.apply, tool.appliesAll && holdBack),
    stage(units.slice(gate), tool.appliesAll && "Put the other migrations in place."),
  ];
}

function namingNotices(tool: Tool, label: string, units: readonly Unit[], { entries, name }: Job): Notice[] {
  const renamed = units.filter(({ stem, phase }) => tool.takenStems && stem !== identifierStem(name, phase));
  const paths = units.map((unit) => tool.path(unit, "up"));
  const order = [...entries.filter((entry) => tool.sortsByLetters?.test(entry)).sort(), ...paths];
  const late = order.findIndex((path, at) => at > 0 && path < (order[at - 1] ?? ""));
  const isMisplaced = tool.sortsByLetters && late !== -1;
  return [
    ...renamed.map(({ stem, phase }) =>
      info(`The name ${identifierStem(name, phase)} is taken, so the migration is called ${stem}.`),
    ),
    ...(isMisplaced
      ? [warning(`${label} sorts by letters, and would run ${order[late]} before ${order[late - 1]}. Rename it.`)]
      : []),
  ];
}

export function frameworkOf(id: FrameworkId, tool: Tool): Framework {
  const entry = frameworkEntry(id);
  const pathOf = (unit: Unit, direction: Direction): string => within(unit.folder, tool.path(unit, direction));
  return {
    ...entry,
    folder: tool.folder ?? "",
    register: tool.register,
    survey: tool.survey,
    moving: tool.moving,
    review: (migration, options) => {
      const { job, units } = plan(tool, migration, options);
      return [...namingNotices(tool, entry.label, units, job), ...(tool.review?.(units, job) ?? [])];
    },
    write: (migration, options) => {
      const { job, units } = plan(tool, migration, options);
      const files = units.flatMap((unit) => {
        const directions: Direction[] = pathOf(unit, "up") === pathOf(unit, "down") ? ["up"] : ["up", "down"];
        return directions.map((direction) => ({ path: pathOf(unit, direction), text: tool.text(unit, direction) }));
      });
      const companions = (files.length > 0 && tool.companions?.(units, job)) || [];
      return [...files, ...companions.map(({ path, text }) => ({ path: within(job.folder, path), text }))];
    },
    operate: (migration, files, options) => {
      const { job, units } = plan(tool, migration, options);
      const downs = new Set(units.map((unit) => pathOf(unit, "down")));
      const [first = ""] = units.map((unit) => tool.path(unit, "up"));
      const guide = first.replace(/\/up\.sql$|(\.up)?\.\w+$/, (end) => `${end.charAt(0)}deploy.md`);
      return {
        guidePath: within(job.folder, within(tool.guideFolder ?? "", guide)),
        ups: units.map((unit) => pathOf(unit, "up")),
        // With the settings that stand beside a down.
        downs: files
          .map(({ path }) => path)
          .filter((path) => downs.has(path.replace(/\.conf$/, "").replace(/metadata\.toml$/, "down.sql"))),
        apply: applying(tool, entry.label, units),
        revert: { note: tool.notes?.revert ?? "", commands: units.toReversed().flatMap(tool.revert) },
        tools: [],
      };
    },
  };
}
