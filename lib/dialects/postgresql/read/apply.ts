import type { Node } from "libpg-query";
import { is, type Token } from "../lexer";
import { alterRelation } from "./alter-table";
import { alterPolicy, createPolicy, createRule, createTrigger } from "./attachments";
import { setComment } from "./comments";
import { createTable, skipTable } from "./create-table";
import {
  alterTextSearch,
  createComposite,
  createExtension,
  createRange,
  createSchema,
  createStatistics,
  define,
} from "./definitions";
import { dropObjects } from "./drop";
import { createIndex } from "./indexes";
import type { NodeOf, Tag } from "./nodes";
import { leaveOut } from "./refusal";
import { move, rename } from "./rename";
import type { Topic } from "./report";
import { alterFunction, createFunction } from "./routines";
import { alterSequence, createSequence } from "./sequences";
import { controlTransaction, select, setVariable } from "./settings";
import type { Statement } from "./statement";
import { alterDomain, alterEnum, createDomain, createEnum } from "./user-types";
import { createFromQuery, createView } from "./views";

const HANDLERS: { [Name in Tag]?: (statement: Statement, node: NodeOf<Name>) => void } = {
  CreateSchemaStmt: createSchema,
  CreateExtensionStmt: createExtension,
  CreateStmt: createTable,
  CreateTableAsStmt: createFromQuery,
  CreateForeignTableStmt: (statement, { base }) => skipTable(statement, base?.relation, "it is a foreign table"),
  AlterTableStmt: alterRelation,
  IndexStmt: createIndex,
  CreateSeqStmt: createSequence,
  AlterSeqStmt: alterSequence,
  CreateEnumStmt: createEnum,
  AlterEnumStmt: alterEnum,
  CreateDomainStmt: createDomain,
  AlterDomainStmt: alterDomain,
  CompositeTypeStmt: createComposite,
  CreateRangeStmt: createRange,
  DefineStmt: define,
  AlterTSConfigurationStmt: alterTextSearch,
  CreateStatsStmt: createStatistics,
  ViewStmt: createView,
  CreateFunctionStmt: createFunction,
  AlterFunctionStmt: alterFunction,
  CreateTrigStmt: createTrigger,
  RuleStmt: createRule,
  CreatePolicyStmt: createPolicy,
  AlterPolicyStmt: alterPolicy,
  CommentStmt: setComment,
  RenameStmt: rename,
  AlterObjectSchemaStmt: move,
  DropStmt: dropObjects,
  VariableSetStmt: setVariable,
  TransactionStmt: controlTransaction,
  SelectStmt: select,
  InsertStmt: (statement) => statement.tally("data"),
  UpdateStmt: (statement) => statement.tally("data"),
  DeleteStmt: (statement) => statement.tally("data"),
  CallStmt: (statement) => statement.tally("queries"),
  ConstraintsSetStmt: (statement) => statement.tally("data"),
};

/** Statements that are skipped on their words alone. They are many, and often hold psql variables that do not parse. */
export function skippedTopic(tokens: readonly Token[]): Topic | undefined {
  const [first, second] = tokens;
  if (is(first, "grant", "revoke") || (is(first, "alter") && is(second, "default"))) return "privileges";
  if (is(first, "vacuum", "analyze", "reindex", "refresh", "lock", "checkpoint", "discard", "notify")) return "upkeep";
  if (is(first, "cluster")) return "clustering";
  if (!is(first, "create", "alter", "drop")) return undefined;
  if (is(second, "role", "user", "group", "database")) return "roles";
  const owner = tokens.findIndex((token, at) => is(token, "owner") && is(tokens[at + 1], "to"));
  const isOwnerChange = owner > 2 && !is(tokens[owner - 1], ",", "rename", "column", "constraint", "attribute");
  if (is(first, "alter") && isOwnerChange && !tokens.slice(owner).some((token) => is(token, ","))) return "owners";
  return is(second, "publication", "subscription") ? "publications" : undefined;
}

/** The statement's first words, to name it by. */
function excerptOf({ text, tokens }: Pick<Statement, "text" | "tokens">): string {
  const words = text.slice(tokens[0]?.start, (tokens[5] ?? tokens.at(-1))?.end).replace(/\s+/g, " ");
  return words.length > 70 || tokens.length > 6 ? `${words.slice(0, 70)} ...` : words;
}

export function applyStatement(statement: Statement, node: Node): void {
  for (const [tag, content] of Object.entries(node)) {
    const handler = HANDLERS[tag as Tag] as ((statement: Statement, content: unknown) => void) | undefined;
    if (!handler) leaveOut(`"${excerptOf(statement)}" is left out: a design cannot hold it.`);
    handler(statement, content);
  }
}
