import type { SelectStmt, TransactionStmt, VariableSetStmt } from "libpg-query";
import { isName, tokenize } from "../lexer";
import { DEFAULT_NAMESPACE } from "../quoting";
import { createTableFromQuery } from "./create-table";
import { nodeAs, nodesAs, stringsOf, valueOf } from "./nodes";
import type { Session } from "./session";
import type { Statement } from "./statement";

function setSearchPath(session: Session, names: string[]): void {
  session.searchPath = names.filter((name) => !["", "$user", "pg_catalog", "pg_temp"].includes(name));
}

export function setVariable(statement: Statement, { kind, name, args }: VariableSetStmt): void {
  const { session } = statement;
  const values = args?.map((argument) => valueOf(argument) ?? "");
  if (name === "search_path" || kind === "VAR_RESET_ALL") setSearchPath(session, values ?? [DEFAULT_NAMESPACE]);
  if (name === "standard_conforming_strings") session.escapes = /^(off|false)$/i.test(values?.[0] ?? "");
  if (name === "default_tablespace" && values?.[0]) statement.tally("tablespaces");
}

export function select(statement: Statement, node: SelectStmt): void {
  if (node.intoClause)
    return createTableFromQuery(statement, node.intoClause, { SelectStmt: { ...node, intoClause: undefined } });
  const [value] = nodesAs("ResTarget", node.targetList).map(({ val }) => val);
  const { funcname, args = [] } = nodeAs("FuncCall", value) ?? {};
  const called = stringsOf(funcname).at(-1);
  if (called === "set_config") {
    const names = tokenize(valueOf(args[1]) ?? "").filter(isName);
    if (valueOf(args[0]) === "search_path")
      setSearchPath(
        statement.session,
        names.map((token) => token.value),
      );
  } else if (/^(setval|lo_\w+|lowrite|pg_restore_\w+_stats)$/.test(called ?? "")) statement.tally("data");
  // A query that calls nothing changes nothing.
  else if (JSON.stringify(node).includes('"FuncCall"')) statement.tally("queries");
}

export function controlTransaction(statement: Statement, { kind }: TransactionStmt): void {
  const { session, catalog } = statement;
  if (kind === "TRANS_STMT_BEGIN" || kind === "TRANS_STMT_START") session.transaction ??= catalog.mark();
  if (kind === "TRANS_STMT_ROLLBACK" && session.transaction !== undefined) catalog.undoTo(session.transaction);
  if (kind === "TRANS_STMT_ROLLBACK" || kind === "TRANS_STMT_COMMIT") session.transaction = undefined;
  if (kind === "TRANS_STMT_ROLLBACK_TO") statement.warn("Savepoints are not followed: what this would undo is kept.");
}
