// The list of hazards speaks of PostgreSQL. These are the ones that differ on the other engines.
import type { Store } from "@/lib/schema/model";
import type { Hazard } from "./migration";

type Wording = { reason?: (subject: string) => string; safeForm?: string } | "none";

const COMMON = {
  "make-required": { safeForm: "Fill the nulls first, or give a default or an expression for them." },
  "key-over-rows": {
    reason: (it) => `Building ${it} fails if existing rows conflict.`,
    safeForm: "Look for duplicates first.",
  },
  "constraint-over-rows": { safeForm: "Look for such rows first." },
  "long-name": { reason: (it) => `The name ${it} is over the engine's limit, and will be refused.` },
} satisfies Record<string, Wording>;

const MYSQL: Record<string, Wording> = {
  ...COMMON,
  "required-column": {
    reason: (it) =>
      `Adding ${it} silently gives existing rows a zero or an empty value: it is required and has no default.`,
  },
  "make-required": {
    ...COMMON["make-required"],
    reason: (it) => `Making ${it} required fails if a null remains, and rebuilds the table.`,
  },
  "rewrite-table": {
    reason: (it) => `The change to ${it} copies every row, and blocks writes until it is done.`,
    safeForm: "On a large table, run this statement through an online schema change tool.",
  },
  "index-blocks-writes": {
    reason: (it) => `Building ${it} reads the whole table, and blocks writes unless the statement says LOCK=NONE.`,
    safeForm: "On a large table, choose a quiet hour, and expect replicas to fall behind.",
  },
  "no-lock-timeout": {
    reason: (it) => `With no short lock_wait_timeout, a wait for the lock on ${it} holds up every later query on it.`,
    safeForm: "Begin with SET SESSION lock_wait_timeout = 2, and retry if it runs out.",
  },
  backfill: { reason: (it) => `Filling ${it} updates and locks the rows in one statement, and fires triggers.` },
};

const SQLITE: Record<string, Wording> = {
  ...COMMON,
  "cast-type": {
    reason: (it) => `Changing the type of ${it} converts each value that can be converted, and may not be reversible.`,
  },
  "rewrite-table": {
    reason: (it) => `Rebuilding ${it} copies every row, and blocks writes to the whole database until it is done.`,
    safeForm: "On a large table, stop the writers first, and leave room on the disk for a second copy.",
  },
  "index-blocks-writes": { safeForm: "On a large table, stop the writers first." },
  // Rows get their values as they are copied, and there are no privileges.
  backfill: "none",
  "grants-lost": "none",
};

const SQL_SERVER: Record<string, Wording> = {
  ...COMMON,
  "index-blocks-writes": { safeForm: "On a large table, add WITH (ONLINE = ON) if your edition has it." },
  "no-lock-timeout": { safeForm: "Begin with SET LOCK_TIMEOUT 2000, and retry if it runs out." },
};

const WORDINGS: Partial<Record<Store["kind"], Record<string, Wording>>> = {
  mysql: MYSQL,
  mariadb: MYSQL,
  sqlite: SQLITE,
  sqlserver: SQL_SERVER,
};

/** The hazard as it is on this engine, if it is one there. */
export function inEngineWords(engine: Store["kind"], hazard: Hazard, subject: string): Hazard[] {
  const wording = WORDINGS[engine]?.[hazard.code];
  if (wording === "none") return [];
  return [
    { ...hazard, reason: wording?.reason?.(subject) ?? hazard.reason, safeForm: wording?.safeForm ?? hazard.safeForm },
  ];
}
