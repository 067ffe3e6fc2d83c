import type { HazardKind } from "./hazard-list";

/** Only SQL that someone wrote can have these. */
export const OF_SCRIPTS = {
  "delete-rows": {
    level: "FAIL",
    reason: (it) => `Every row of ${it} is deleted.`,
    safeForm: "Back it up first, or name the rows that are to go.",
  },
  "drop-contents": {
    level: "FAIL",
    reason: (it) => `Dropping ${it} takes along the tables or columns that depend on it, with their data.`,
    safeForm: "Back them up, and drop each by name, without CASCADE.",
  },
  "no-transaction": {
    level: "FAIL",
    reason: (it) => `${it} run outside a transaction, so a failure leaves the migration half done.`,
    safeForm: "Put them between BEGIN and COMMIT. If your migration tool does that, audit with --in-transaction.",
  },
  "concurrent-in-transaction": {
    level: "FAIL",
    reason: (it) => `${it} cannot run inside a transaction.`,
    safeForm: "Give it a migration of its own, with no other statement and no transaction.",
  },
  uncommitted: {
    level: "FAIL",
    reason: (it) => `${it} is never committed, so its work is lost.`,
    safeForm: "End it with COMMIT.",
  },
  "nested-transaction": {
    level: "WARN",
    reason: (it) => `${it}, so the transaction does not cover what it seems to.`,
    safeForm: "Have one BEGIN and one COMMIT, or leave both to the migration tool.",
  },
  "validate-under-lock": {
    level: "WARN",
    reason: (it) => `Validating ${it} scans the table while an earlier statement of the transaction still blocks it.`,
    safeForm: "Commit first, and validate in another transaction.",
  },
  "enum-value-too-soon": {
    level: "WARN",
    reason: (it) => `The new enum value ${it} is used in the transaction that adds it, which the engine refuses.`,
    safeForm: "Commit the new value first.",
  },
  unbatched: {
    level: "WARN",
    reason: (it) => `One statement updates every row of ${it}, and holds their locks until it commits.`,
    safeForm: "Update in batches by key, each committed, in a way that can be resumed.",
  },
  "offset-batches": {
    level: "WARN",
    reason: (it) => `Batches of ${it} are chosen by OFFSET, which gets slower each time and skips rows that move.`,
    safeForm: "Start each batch after the last key of the one before.",
  },
  "drop-blocks-table": {
    level: "WARN",
    reason: (it) => `Removing ${it} waits for every query on the table, and blocks the ones behind it.`,
    safeForm: "Do it CONCURRENTLY, alone and outside a transaction.",
  },
  cascade: {
    level: "WARN",
    reason: (it) => `CASCADE also reaches whatever depends on ${it}, without naming it.`,
    safeForm: "Name each dependant, and leave CASCADE out.",
  },
  "no-lock-timeout": {
    level: "WARN",
    reason: (it) => `With no lock_timeout, a wait for the lock on ${it} holds up every later query on it.`,
    safeForm: "Begin with SET lock_timeout = '2s', and retry if it runs out.",
  },
  "no-down": {
    level: "WARN",
    reason: (it) => `${it} has no down.`,
    safeForm: "Write one, or mark it as a point of no return.",
  },
  "data-and-schema": {
    level: "INFO",
    reason: (it) => `The rows of ${it} change in a migration that also changes the schema.`,
    safeForm: "Keep the two apart if the table is large.",
  },
  "no-effect": { level: "INFO", reason: (it) => `This has no effect: ${it}.`, safeForm: "Leave it out." },
  "not-audited": {
    level: "INFO",
    reason: (it) => `What ${it} does is only known when it runs, so it is not audited.`,
    safeForm: "Read it yourself.",
  },
} satisfies Record<string, HazardKind>;

/** Only SQL that someone wrote for MySQL or SQLite can have these. */
export const OF_OTHER_ENGINES = {
  "foreign-keys-on": {
    level: "FAIL",
    reason: (it) => `Dropping the old ${it} with foreign keys on deletes or changes the rows that point at it.`,
    safeForm: "Put PRAGMA foreign_keys = OFF before BEGIN. Inside a transaction it has no effect.",
  },
  "index-needed": {
    level: "FAIL",
    reason: (it) => `${it}, so the engine refuses to drop it.`,
    safeForm: "Add its replacement in the same statement, or drop the foreign key first.",
  },
  "restatement-forgets": {
    level: "WARN",
    reason: (it) => `The statement does not repeat ${it}, which is therefore lost.`,
    safeForm: "State the whole definition, as SHOW CREATE TABLE gives it.",
  },
  "implicit-commit": {
    level: "WARN",
    reason: (it) => `${it} commits the transaction, so a later failure takes nothing back.`,
    safeForm: "Keep changes to rows and to the schema apart, and make all changes to a table in one ALTER TABLE.",
  },
  "ignored-reference": {
    level: "WARN",
    reason: (it) => `MySQL before 9.0 ignores the REFERENCES in the definition of ${it}, and makes no foreign key.`,
    safeForm: "Write a FOREIGN KEY clause of its own.",
  },
  "lost-in-rebuild": {
    level: "WARN",
    reason: (it) => `In the rebuild, ${it}.`,
    safeForm: "Repeat each check in the new table, and create its indexes and triggers again.",
  },
  "unchecked-foreign-keys": {
    level: "WARN",
    reason: (it) => `Nothing checks the foreign keys after the rebuild of ${it}, which runs without them.`,
    safeForm: "Run PRAGMA foreign_key_check before COMMIT, and stop if it finds a row.",
  },
  "name-as-string": {
    level: "WARN",
    reason: (it) => `${it} matches no column, so SQLite silently takes it for a string.`,
    safeForm: "Mend the name, or put a string in single quotes.",
  },
  "index-stays": {
    level: "INFO",
    reason: (it) => `The index that was made for foreign key ${it} stays behind.`,
    safeForm: "Drop it too, unless a query needs it.",
  },
} satisfies Record<string, HazardKind>;
