import { python } from "@/lib/formats/code/python";
import type { Notice } from "@/lib/schema/outcome";
import { pathWord } from "../folder";
import { countsAfter, versionsIn } from "../numbering";
import { blockLines, type Call, headerLines, type Line, literal, sourceText } from "../source-file";
import { frameworkOf, type Job, refusal, type Unit, warning } from "../tool";
import { type Direction, partsOf } from "../transactions";
import { surveyDjango } from "./django-graph";
import { modelNames, stateChange } from "./django-state";

const PACKAGE_FILE = "__init__.py";
const USUAL_APP = "app";

const appOf = ({ facts }: Job): string => facts.app ?? USUAL_APP;
const nameOf = ({ version, stem }: Unit): string => `${version}_${stem}`;
const parentOf = ({ previous, facts }: Unit): string | undefined => (previous ? nameOf(previous) : facts.leaves);

/** An item of a list is sent as it is: it is not split, and without parameters `%` means nothing. */
const item: Call = (sql) => `${literal(python, sql)},`;

/** Whether the app's migrations know other models than the design has. Operations on them would fail, or double them. */
function hasOtherModels({ facts, designs }: Job): boolean {
  if (!facts.models || !designs) return false;
  const [known, names] = [new Set(facts.models.split(" ")), modelNames(designs.before)];
  return names.length === 0 || names.some((name) => !known.has(name));
}

function text(unit: Unit): string {
  const { migration, phase, designs, facts } = unit;
  // On SQLite, Django turns foreign keys off before its transaction, and checks them afterwards.
  const script = (argument: string, direction: Direction): Line[] => [
    ...headerLines(unit, direction, python),
    `${argument}=[`,
    blockLines(partsOf(phase[direction]).blocks, python, item),
    "],",
  ];
  // An app without migrations knows no model yet, whatever the database holds.
  const state =
    designs && phase === migration.phases.at(-1) && !hasOtherModels(unit)
      ? stateChange(facts.models ? designs.before : undefined, designs.after, appOf(unit))
      : undefined;
  const operations = state ? ["state_operations=[", state.operations, "],"] : [];
  const parent = parentOf(unit);
  const dependencies = parent ? [`(${python.string(appOf(unit))}, ${python.string(parent)})`] : [];
  return sourceText(
    [
      ...(state?.head ?? ["from django.db import migrations"]),
      "",
      "",
      "class Migration(migrations.Migration):",
      [
        ...(unit.handling === "none" ? ["atomic = False", ""] : []),
        `dependencies = [${dependencies.join(", ")}]`,
        "",
        "operations = [",
        ["migrations.RunSQL(", [...script("sql", "up"), ...script("reverse_sql", "down"), ...operations], "),"],
        "]",
      ],
    ],
    "    ",
  );
}

function review(_units: readonly Unit[], job: Job): Notice[] {
  const { app, leaves } = job.facts;
  if (leaves?.includes(", "))
    return [refusal(`Django has several last migrations (${leaves}). Run makemigrations --merge first.`)];
  const warnings = [
    !app && `The folder is not that of a Django app's migrations, so the app is taken to be "${USUAL_APP}".`,
    hasOtherModels(job) &&
      "The app's models are not named as the design's are, so this migration has no state operations. Change models.py, run makemigrations, and move what it writes into state_operations.",
  ];
  return warnings.flatMap((message) => (message ? warning(message) : []));
}

const migrate = (unit: Unit, target: string): string[] => [
  `python manage.py migrate ${pathWord(appOf(unit))} ${pathWord(target)}`,
];

export const djangoFramework = frameworkOf("django", {
  survey: surveyDjango,
  moving: ["leaves", "models"],
  versions: ({ entries, count }) => {
    const squashed = versionsIn(entries, /^\d+_squashed_(\d+)[^/]*\.py$/);
    return countsAfter([...versionsIn(entries, /^(\d+)[^/]*\.py$/), ...squashed], "0001", count);
  },
  takenStems: () => [],
  path: (unit) => `${nameOf(unit)}.py`,
  text,
  companions: (_units, { entries }) => (entries.includes(PACKAGE_FILE) ? [] : [{ path: PACKAGE_FILE, text: "" }]),
  apply: (_units, last) => migrate(last, nameOf(last)),
  revert: (unit) => migrate(unit, parentOf(unit) ?? "zero"),
  review,
});
