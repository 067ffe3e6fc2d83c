import type { Hazard, HazardLevel } from "./migration";
import { OF_OTHER_ENGINES, OF_SCRIPTS } from "./script-hazards";

export interface HazardKind {
  level: HazardLevel;
  /** `subject` is an object as people say it: `column orders.total`. */
  reason: (subject: string) => string;
  safeForm: string;
  /** Every FAIL risks rows. This marks the warnings that do. */
  risksRows?: true;
}

const STOP_USING = "Stop using it, deploy, and drop it in a later migration. Back the table up first.";

const HAZARDS = {
  ...OF_SCRIPTS,
  ...OF_OTHER_ENGINES,
  "drop-table": { level: "FAIL", reason: (it) => `Every row of ${it} is lost.`, safeForm: STOP_USING },
  "drop-column": { level: "FAIL", reason: (it) => `Every value in ${it} is lost.`, safeForm: STOP_USING },
  "narrow-type": {
    level: "FAIL",
    reason: (it) => `Changing ${it} fails on a value that does not fit, or rounds it.`,
    safeForm: "Look for the longest or largest value first, and fix the rows that would not fit.",
  },
  "cast-type": {
    level: "FAIL",
    reason: (it) => `Changing ${it} fails on a value that does not convert, and may not be reversible.`,
    safeForm: "Try the conversion in a query first, and give an expression for the existing rows if a cast is wrong.",
  },
  "required-column": {
    level: "FAIL",
    reason: (it) => `Adding ${it} fails if the table has rows: it is required and has no default.`,
    safeForm: "Give it a default or an expression for the existing rows, or add it as optional and fill it first.",
  },
  "make-required": {
    level: "FAIL",
    reason: (it) => `Making ${it} required fails if a null remains, and blocks the table while it is scanned.`,
    safeForm: "Fill the nulls, add CHECK (... IS NOT NULL) NOT VALID, validate it, and then set NOT NULL.",
  },
  "remove-enum-value": {
    level: "FAIL",
    reason: (it) => `Removing ${it} fails if a row still has it.`,
    safeForm: "Count the rows that have it, and give each column an expression that maps it to a value that stays.",
  },
  "key-over-rows": {
    level: "WARN",
    risksRows: true,
    reason: (it) => `Building ${it} fails if existing rows conflict, and blocks writes until it is done.`,
    safeForm: "Look for duplicates first. On a large table, build the index concurrently and add the key USING INDEX.",
  },
  "constraint-over-rows": {
    level: "WARN",
    risksRows: true,
    reason: (it) => `Existing rows are checked against ${it}, and one that breaks it fails the migration.`,
    safeForm: "Look for such rows first. On a large table, add it NOT VALID and validate it in another transaction.",
  },
  rename: {
    level: "WARN",
    reason: (it) => `Running code that knows ${it} by its old name breaks at once.`,
    safeForm: "Deploy the code together with it, or add the new name, keep both in step, and drop the old one later.",
  },
  "rewrite-table": {
    level: "WARN",
    reason: (it) => `The change to ${it} rewrites every row, and blocks reads and writes until it is done.`,
    safeForm: "On a large table, fill a shadow copy in batches, keep it in step with a trigger, and swap it in.",
  },
  "copy-table": {
    level: "WARN",
    risksRows: true,
    reason: (it) =>
      `Partitioning ${it} anew copies its rows while reads and writes wait, and resets its owner and privileges. A row that fits no partition, or breaks a new rule, fails the migration.`,
    safeForm: "List its privileges first. On a large table, attach it as one partition of a new table instead.",
  },
  "volatile-default": {
    level: "WARN",
    reason: (it) => `A value for ${it} is computed for every row, which rewrites the table and blocks it meanwhile.`,
    safeForm: "On a large table, add the bare column, set its default, and fill it in batches.",
  },
  "index-blocks-writes": {
    level: "WARN",
    reason: (it) => `Building ${it} blocks writes until it is done.`,
    safeForm: "On a large table, build it CONCURRENTLY, alone and outside a transaction.",
  },
  "drop-index": {
    level: "WARN",
    reason: (it) => `Queries that use ${it} get slower.`,
    safeForm: "Check that nothing uses it, or build its replacement first.",
  },
  "drop-rule": {
    level: "WARN",
    reason: (it) => `The database stops enforcing ${it}, and rows written meanwhile may keep it from coming back.`,
    safeForm: "Build its replacement first, or make sure that the application does not rely on it.",
  },
  "drop-not-null": {
    level: "WARN",
    reason: (it) => `Code that reads ${it} can now meet a null, and the down fails once there is one.`,
    safeForm: "Deploy code that handles nulls first.",
  },
  "drop-object": {
    level: "WARN",
    reason: (it) => `Whatever relies on ${it} stops working.`,
    safeForm: "Stop using it, deploy, and drop it in a later migration.",
  },
  "drop-counter": {
    level: "WARN",
    reason: (it) => `The position of ${it} is lost.`,
    safeForm: "Note its last value first.",
  },
  "grants-lost": {
    level: "WARN",
    reason: (it) => `Creating ${it} anew resets its owner and its privileges.`,
    safeForm: "List its privileges first, and grant them again afterwards.",
  },
  "view-emptied": {
    level: "WARN",
    reason: (it) => `Creating ${it} anew leaves it without data, and queries on it fail until it is refreshed.`,
    safeForm: "Run REFRESH MATERIALIZED VIEW right after the migration.",
  },
  "stale-routine": {
    level: "WARN",
    reason: (it) => `The body of ${it}. The engine keeps a body as text, so this only shows when it is called.`,
    safeForm: "Change the routine in the same migration.",
  },
  backfill: {
    level: "WARN",
    reason: (it) => `Filling ${it} updates the rows in one statement, under the migration's locks, and fires triggers.`,
    safeForm: "On a large table, fill it beforehand in batches by key, each committed.",
  },
  placeholder: {
    level: "WARN",
    reason: (it) => `The values of ${it} are gone, so every row gets a made-up one.`,
    safeForm: "Restore the values from the backup.",
  },
  "no-way-back": {
    level: "WARN",
    reason: (it) => `Reverting brings ${it} back without its data.`,
    safeForm: "Treat this step as the point of no return, and keep the backup.",
  },
  "row-security": {
    level: "WARN",
    reason: (it) => `This changes which rows of ${it} each role can see and write.`,
    safeForm: "Try the policies as each role that the application uses.",
  },
  detach: {
    level: "WARN",
    reason: (it) => `The rows of ${it} no longer show in its former parent.`,
    safeForm: "Move the rows that queries on the parent still need.",
  },
  "long-name": {
    level: "WARN",
    reason: (it) => `The name ${it} is over the engine's limit, and will be cut short.`,
    safeForm: "Choose a shorter name.",
  },
  "nulls-remain": {
    level: "FAIL",
    reason: (it) => `From here on a null in ${it} is refused, and one that remains fails the validation.`,
    safeForm: "Give it a default or an expression for the existing rows, or fill the nulls before this phase.",
  },
  "duplicate-rows": {
    level: "WARN",
    risksRows: true,
    reason: (it) => `Building ${it} fails if existing rows conflict, and leaves an invalid index behind.`,
    safeForm: "Look for duplicates first.",
  },
  "violating-rows": {
    level: "WARN",
    risksRows: true,
    reason: (it) => `Validating ${it} fails if an existing row breaks it.`,
    safeForm: "Look for such rows first, and mend them.",
  },
  "swap-column": {
    level: "WARN",
    reason: (it) => `A copy takes the place of ${it}. It stands last in the table, and has no privileges of its own.`,
    safeForm: "Name the columns in every INSERT, grant column privileges again, and renew prepared statements.",
  },
  "not-online": {
    level: "WARN",
    reason: (why) => `This stays a plain step: ${why}.`,
    safeForm: "Run this phase at a quiet time, together with any code that depends on the step.",
  },
  "widen-type": {
    level: "INFO",
    reason: (it) => `Changing ${it} keeps every value. The down fails once a value needs the new room.`,
    safeForm: "Nothing more is needed.",
  },
} satisfies Record<string, HazardKind>;

export type HazardCode = keyof typeof HAZARDS;

/** The hazards of a step that holds its lock while it goes through the rows. */
export const BLOCKS_TABLE: ReadonlySet<string> = new Set<HazardCode>([
  "rewrite-table",
  "copy-table",
  "volatile-default",
  "index-blocks-writes",
  "key-over-rows",
  "constraint-over-rows",
  "make-required",
  "backfill",
]);

export function hazard(code: HazardCode, subject: string, probe?: string): Hazard {
  const { level, reason, safeForm, risksRows }: HazardKind = HAZARDS[code];
  return {
    code,
    level,
    reason: reason(subject),
    safeForm,
    risksRows: risksRows ?? level === "FAIL",
    ...(probe && { probe }),
  };
}
