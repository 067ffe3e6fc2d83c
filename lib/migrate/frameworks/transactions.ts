// A plan's script opens its own transaction. Most tools open one themselves, so it is taken apart for them here.
import { isMysql } from "@/lib/dialects/ddl/engine";
import type { DialectId } from "@/lib/schema/kinds";
import type { Migration, MigrationScript, Phase } from "../migration";
import { notesOn } from "./sql-file";

export type Direction = "up" | "down";

/** Statements, each with its terminator, under the comments that explain them. */
export interface Block {
  notes: string[];
  statements: string[];
  beforeRetry?: string;
}

export interface Parts {
  /** SQLite's `foreign_keys` pragma, which does nothing inside a transaction. */
  before: string[];
  /** Absent where there is no transaction: on MySQL, and in a phase that must run outside of any. */
  transaction?: { begin: string; commit: string };
  blocks: Block[];
  after: string[];
}

const OPENS = /^BEGIN( IMMEDIATE| TRY\nBEGIN TRANSACTION)?;$/;
const CLOSES = /^COMMIT( TRANSACTION)?;$/;
/** It holds a whole batch together. A tool sends SQL Server one statement at a time, and rolls back by itself. */
const TRY_BLOCK = /^(BEGIN|END) TRY\b/;
const OUTSIDE = /^PRAGMA foreign_keys\b/;

export function partsOf({ begin, steps, commit }: MigrationScript): Parts {
  const [opening, closing] = [begin.find((sql) => OPENS.test(sql)), commit.find((sql) => CLOSES.test(sql))];
  const inside = (statements: string[]): Block[] => {
    const kept = statements.filter((sql) => ![OPENS, CLOSES, TRY_BLOCK, OUTSIDE].some((kind) => kind.test(sql)));
    return kept.length > 0 ? [{ notes: [], statements: kept }] : [];
  };
  const blocks = steps.map((step) => ({
    notes: notesOn(step),
    statements: step.statements,
    beforeRetry: step.beforeRetry,
  }));
  return {
    before: begin.filter((sql) => OUTSIDE.test(sql)),
    transaction: opening && closing ? { begin: opening.replace("BEGIN TRY\n", ""), commit: closing } : undefined,
    blocks: [...inside(begin), ...blocks, ...inside(commit)],
    after: commit.filter((sql) => OUTSIDE.test(sql)),
  };
}

/** `tool`: it is left to the tool. Otherwise the tool must open none, as the script has its `own` or needs `none`. */
export type Handling = "tool" | "own" | "none";

/** Most tools have one setting for both directions, and so are given both scripts. */
export function handlingOf(dialect: DialectId, ...scripts: MigrationScript[]): Handling {
  // MySQL commits each statement anyway, and the tool's transaction keeps the session's settings on one connection.
  if (isMysql(dialect)) return "tool";
  const parts = scripts.map(partsOf);
  if (parts.every(({ transaction }) => !transaction)) return "none";
  return parts.every(({ transaction, before }) => transaction && before.length === 0) ? "tool" : "own";
}

/** With the script's own transaction among the statements. */
export function ownBlocks({ before, transaction, blocks, after }: Parts): Block[] {
  if (!transaction) return blocks;
  const plain = (statements: string[]): Block => ({ notes: [], statements });
  return [plain([...before, transaction.begin]), ...blocks, plain([transaction.commit, ...after])];
}

/** For a tool whose parser takes every `BEGIN` for that of a trigger's body. To SQLite, a savepoint is a transaction too. */
export function savepointBlocks(parts: Parts): Block[] {
  const savepoint = { begin: "SAVEPOINT migration;", commit: "RELEASE migration;" };
  return ownBlocks({ ...parts, transaction: parts.transaction && savepoint });
}

export function statementsOf({ beforeRetry, statements }: Block): string[] {
  return beforeRetry ? [beforeRetry, ...statements] : statements;
}

export function addsEnumValue({ dialect }: Migration, { up }: Phase): boolean {
  return dialect === "postgresql" && up.steps.some(({ id }) => /(^|\/)addValue:/.test(id));
}

/**
 * Whether the phase may not share a transaction with other migrations, as many tools would have it. A later phase
 * would prolong its locks, and nothing can use an enum's new value before the commit.
 */
export function mustCommit(migration: Migration, phase: Phase): boolean {
  return migration.phases.length > 1 || addsEnumValue(migration, phase);
}
