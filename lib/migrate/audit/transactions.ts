import type { TransactionStmt, VariableSetStmt } from "libpg-query";
import { is } from "@/lib/dialects/postgresql/lexer";
import { nodeAs, valueOf } from "@/lib/dialects/postgresql/read/nodes";
import { type Auditing, report, type Transaction } from "./auditing";
import type { Statement } from "./statements";

export function openTransaction(start?: number): Transaction {
  return { start, locked: new Set(), newEnumValues: new Set() };
}

/** The statement's name, if the engine refuses to run it inside a transaction. */
export function loneName({ tokens, block }: Statement): string | undefined {
  const [first, second] = tokens;
  if (block) return block.commits ? "A block that commits" : undefined;
  if (is(first, "vacuum") || (is(first, "create", "drop") && is(second, "database", "tablespace")))
    return first?.value.toUpperCase();
  const isConcurrent =
    is(first, "create", "drop", "reindex", "alter") && tokens.some((token) => is(token, "concurrently"));
  return isConcurrent ? `${first?.value.toUpperCase()} ... CONCURRENTLY` : undefined;
}

/** Whether the statement changes something that a later failure would have to undo. */
export function needsTransaction(statement: Statement): boolean {
  const { tokens, block, node } = statement;
  const changes = is(tokens[0], "create", "alter", "drop", "truncate", "insert", "update", "delete", "merge", "do");
  const standsAlone = tokens.some((token) => is(token, "validate")) || !!nodeAs("AlterEnumStmt", node);
  return changes && !block && !standsAlone && !loneName(statement);
}

/** `isWrapped`: the migration tool really does open one, where others only send the file in one piece. */
export function steer(auditing: Auditing, { kind, chain }: TransactionStmt, isWrapped: boolean): void {
  const { transaction, statement } = auditing;
  if (kind === "TRANS_STMT_BEGIN" || kind === "TRANS_STMT_START") {
    if (transaction && (isWrapped || transaction.start !== undefined))
      report(auditing, "nested-transaction", "A transaction is open already");
    auditing.transaction = { ...(transaction ?? openTransaction()), start: statement.start };
  } else if (kind === "TRANS_STMT_COMMIT" || kind === "TRANS_STMT_ROLLBACK") {
    if (transaction?.start === undefined)
      report(auditing, "nested-transaction", "This ends a transaction that the file did not begin");
    auditing.transaction = chain ? openTransaction(statement.start) : undefined;
  }
}

export function set(auditing: Auditing, { name, args, is_local, kind }: VariableSetStmt): void {
  if (name !== "lock_timeout" && kind !== "VAR_RESET_ALL") return;
  const isOn = parseFloat(valueOf(args?.[0]) ?? "0") > 0;
  if (!is_local) auditing.hasLockTimeout = isOn;
  if (auditing.transaction) auditing.transaction.hasLockTimeout = isOn;
}

export function checkNewEnumValues(auditing: Auditing): void {
  const { transaction, statement } = auditing;
  const { tokens, node } = statement;
  if (!transaction || nodeAs("AlterEnumStmt", node) || nodeAs("CreateEnumStmt", node) || is(tokens[0], "comment"))
    return;
  for (const { kind, value } of tokens) {
    if (kind === "string" && transaction.newEnumValues.delete(value)) report(auditing, "enum-value-too-soon", value);
  }
}
