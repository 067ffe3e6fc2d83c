import type { AlterPolicyStmt, CreatePolicyStmt, CreateTrigStmt, Node, RangeVar, RuleStmt } from "libpg-query";
import { PRIMARY_STORE_ID } from "@/lib/schema/create";
import type { SourceObject, SqlText } from "@/lib/schema/model";
import { is } from "../lexer";
import { quoteName } from "../quoting";
import type { Entry, PolicyClauses } from "./entries";
import { readExpression } from "./expressions";
import { readRelation } from "./from-clause";
import { nameFrom, nodesAs, rangeName, spoken, stringsOf } from "./nodes";
import { outsideName } from "./objects";
import { readQuery } from "./queries";
import { refuse } from "./refusal";
import { readCall } from "./routine-names";
import { NO_SCOPE, rowRanges, scopeOf, type Scope } from "./scope";
import { addSource, createStatement } from "./sources";
import type { Statement } from "./statement";

// Triggers, policies and rules. They may be on a table outside the design, such as Supabase's `auth.users`.

interface Attachment {
  source: Omit<SourceObject, "sql" | "dependsOn">;
  on: Entry | undefined;
  existing: Entry | undefined;
  scope: Scope;
}

function attach(
  statement: Statement,
  kind: "trigger" | "policy" | "rule",
  name = "",
  relation: RangeVar = {},
): Attachment {
  const { catalog, session } = statement;
  const onName = rangeName(relation);
  const on = session.find("relation", onName);
  if (!on && session.unreadTables.has(onName.name)) session.missing("table", onName);
  const owner = on?.item.id ?? outsideName(onName);
  const existing = catalog.find(kind, owner, name);
  const place = on && "namespaceId" in on.item ? { namespaceId: on.item.namespaceId } : {};
  const source = {
    id: existing?.item.id ?? catalog.newId(kind, owner, name),
    storeId: PRIMARY_STORE_ID,
    name,
    kind,
    ...(on ? { ...place, onId: owner } : { options: { on: owner } }),
  };
  return { source, on, existing, scope: readRelation(statement, relation, NO_SCOPE) };
}

function add(statement: Statement, { source, existing }: Attachment, keyword: string, replace?: boolean): void {
  if (existing && !replace) refuse(`The ${source.kind} ${source.name} already exists.`);
  addSource(statement, { ...source, sql: createStatement(statement, keyword, source.id, true) }, {}, existing);
}

export function createTrigger(statement: Statement, node: CreateTrigStmt): void {
  const { tokens, session } = statement;
  const attachment = attach(statement, "trigger", node.trigname, node.relation);
  const { on } = attachment;
  if (node.constrrel) readRelation(statement, node.constrrel, NO_SCOPE);
  const of = tokens.findIndex((token, at) => is(token, "of") && is(tokens[at - 1], "update"));
  for (const [at, name] of stringsOf(node.columns).entries()) {
    const column = on?.kind === "table" && session.column(on.item, name).item;
    if (column) statement.refer(of + 1 + 2 * at, { kind: "column", id: column.id });
  }
  readExpression(statement, node.whenClause, scopeOf(rowRanges(on)));
  const call = tokens.findLastIndex((token, at) => is(token, "function", "procedure") && is(tokens[at - 1], "execute"));
  statement.replace(call, call, "FUNCTION");
  readCall(statement, nameFrom(stringsOf(node.funcname)), call + 1, []);
  add(statement, attachment, node.isconstraint ? "CONSTRAINT TRIGGER" : "TRIGGER", node.replace);
}

export function createRule(statement: Statement, node: RuleStmt): void {
  const attachment = attach(statement, "rule", node.rulename, node.relation);
  const ranges = rowRanges(attachment.on);
  readExpression(statement, node.whereClause, scopeOf(ranges));
  for (const action of node.actions ?? []) readQuery(statement, action, { ranges, columns: [] });
  add(statement, attachment, "RULE", node.replace);
}

function rolesOf(nodes: Node[] | undefined): SqlText | undefined {
  const roles = nodesAs("RoleSpec", nodes).map(({ rolename, roletype = "" }) =>
    rolename === undefined ? roletype.replace("ROLESPEC_", "") : quoteName(rolename),
  );
  return nodes && (roles.join() === "PUBLIC" ? [] : [` TO ${roles.join(", ")}`]);
}

/** A policy is kept clause by clause, since `ALTER POLICY` replaces single clauses. */
function putPolicy(statement: Statement, attachment: Attachment, earlier: PolicyClauses, node: AlterPolicyStmt): void {
  const from = statement.at(node.table?.location);
  const clause = (keyword: string, lead: string, expression: Node | undefined): SqlText | undefined => {
    readExpression(statement, expression, attachment.scope);
    return expression && [lead, ...statement.expression(statement.bracketAfter(statement.next(from, keyword))), ")"];
  };
  const policy = {
    head: earlier.head,
    roles: rolesOf(node.roles) ?? earlier.roles,
    using: clause("using", "\n  USING (", node.qual) ?? earlier.using,
    check: clause("check", "\n  WITH CHECK (", node.with_check) ?? earlier.check,
  };
  const sql = Object.values(policy).flatMap((parts) => parts ?? []);
  addSource(statement, { ...attachment.source, sql }, { policy }, attachment.existing);
}

export function createPolicy(statement: Statement, node: CreatePolicyStmt): void {
  const attachment = attach(statement, "policy", node.policy_name, node.table);
  const { id, name, onId, options } = attachment.source;
  if (attachment.existing) refuse(`The policy ${name} already exists.`);
  const head: SqlText = [
    "CREATE POLICY ",
    { kind: "table", id, bare: true },
    " ON ",
    onId ? { kind: "table", id: onId } : (options?.on ?? ""),
    node.permissive ? "" : " AS RESTRICTIVE",
    node.cmd_name === "all" ? "" : ` FOR ${node.cmd_name?.toUpperCase()}`,
  ];
  putPolicy(statement, attachment, { head }, node);
}

export function alterPolicy(statement: Statement, node: AlterPolicyStmt): void {
  const attachment = attach(statement, "policy", node.policy_name, node.table);
  const { existing, on } = attachment;
  if (!existing && !on) statement.session.missing("table", rangeName(node.table));
  const earlier = existing?.kind === "source" ? existing.policy : undefined;
  putPolicy(
    statement,
    attachment,
    earlier ?? refuse(`Table ${spoken(rangeName(node.table))} has no policy ${node.policy_name}.`),
    node,
  );
}
