import { byteLength } from "@/lib/dialects/name-length";
import { is, isName } from "@/lib/dialects/postgresql/lexer";
import { measureTable } from "@/lib/dialects/postgresql/migrate/probes";
import { MAX_NAME_BYTES } from "@/lib/dialects/postgresql/quoting";
import { nameFrom, nodesAs, rangeName, spoken, stringsOf } from "@/lib/dialects/postgresql/read/nodes";
import { withPlainSpaces } from "@/lib/dialects/postgresql/read/split";
import { findDialect } from "@/lib/dialects/registry";
import type { DialectId } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import { fail, type Outcome, type Place, placeFinder, succeed, type TextFile } from "@/lib/schema/outcome";
import { hazard } from "../hazard-list";
import type { Hazard } from "../migration";
import { type Auditing, lock, report, targetOf } from "./auditing";
import { createIndex } from "./constraints";
import { type Conventions, conventionsOf } from "./conventions";
import { deploy, keyOf, type KnownSchema, knownSchemaOf } from "./known-schema";
import { alterDomain, alterEnum, drop, rename } from "./objects";
import { judgeWrite, truncate, writesRows } from "./rows";
import { type Statement, statementsOf } from "./statements";
import { alterTable, createTable } from "./tables";
import { checkNewEnumValues, loneName, needsTransaction, openTransaction, set, steer } from "./transactions";

export type Finding = Hazard & Required<Place>;

type Verdict = Auditing["found"] | { offset: number; message: string };

/** Gives a file's hazards, or why it cannot be read. It keeps what it learns for the next file. */
export type Auditor = (file: Conventions) => Verdict | Promise<Verdict>;

export interface AuditOptions {
  /** PostgreSQL by default. */
  dialect?: DialectId;
  /** The schema that the first migration starts from. */
  schema?: Design;
  /** The migration tool runs each file in a transaction. */
  inTransaction?: boolean;
  /** Whether there is a file at a path, which is where a down would be. */
  exists: (path: string) => boolean;
}

/** VACUUM FULL, CLUSTER and a REINDEX or REFRESH that is not concurrent. */
function judgeMaintenance(auditing: Auditing): void {
  const { node, tokens } = auditing.statement;
  if (!node || tokens.some((token) => is(token, "concurrently"))) return;
  const isFull = "VacuumStmt" in node && tokens.some((token) => is(token, "full"));
  const relations = [
    ...(isFull ? nodesAs("VacuumRelation", node.VacuumStmt.rels) : []),
    ...nodesAs("ClusterStmt", [node]),
    ...nodesAs("ReindexStmt", [node]),
    ...nodesAs("RefreshMatViewStmt", [node]),
  ];
  for (const { relation } of isFull && relations.length === 0 ? [{ relation: undefined }] : relations) {
    const target = targetOf(auditing, rangeName(relation));
    if (target.table.isNew) continue;
    const said = target.said || "every table";
    lock(auditing, { ...target, said });
    report(
      auditing,
      "ReindexStmt" in node ? "index-blocks-writes" : "rewrite-table",
      said,
      relation && measureTable(target.sql),
    );
  }
}

function judge(auditing: Auditing, { wrapping }: Conventions, changesSchema: boolean): void {
  const { known, statement } = auditing;
  const { node } = statement;
  if (!node) return report(auditing, "not-audited", "this statement");
  if (writesRows(node)) return judgeWrite(auditing, node, changesSchema);
  if ("AlterTableStmt" in node) return alterTable(auditing, node.AlterTableStmt);
  if ("CreateStmt" in node) return createTable(auditing, node.CreateStmt);
  if ("CreateTableAsStmt" in node)
    return createTable(auditing, { ...node.CreateTableAsStmt, relation: node.CreateTableAsStmt.into?.rel });
  if ("IndexStmt" in node) return createIndex(auditing, node.IndexStmt);
  if ("DropStmt" in node) return drop(auditing, node.DropStmt);
  if ("RenameStmt" in node) return rename(auditing, node.RenameStmt);
  if ("AlterEnumStmt" in node) return alterEnum(auditing, node.AlterEnumStmt);
  if ("AlterDomainStmt" in node) return alterDomain(auditing, node.AlterDomainStmt);
  if ("TruncateStmt" in node) return truncate(auditing, node);
  if ("TransactionStmt" in node) return steer(auditing, node.TransactionStmt, wrapping === "tool");
  if ("VariableSetStmt" in node) return set(auditing, node.VariableSetStmt);
  if ("DropdbStmt" in node) return report(auditing, "drop-contents", `database ${node.DropdbStmt.dbname}`);
  if ("CallStmt" in node) return report(auditing, "not-audited", "this procedure");
  if ("CreateTrigStmt" in node) return lock(auditing, targetOf(auditing, rangeName(node.CreateTrigStmt.relation)));
  if ("CreateEnumStmt" in node) {
    const { typeName, vals } = node.CreateEnumStmt;
    known.types.set(keyOf(nameFrom(stringsOf(typeName))), { isNew: true, values: stringsOf(vals) });
  } else if ("CreateDomainStmt" in node) {
    known.types.set(keyOf(nameFrom(stringsOf(node.CreateDomainStmt.domainname))), { isNew: true });
  } else if ("AlterObjectSchemaStmt" in node && node.AlterObjectSchemaStmt.relation) {
    const { table, name } = targetOf(auditing, rangeName(node.AlterObjectSchemaStmt.relation));
    known.tables.set(keyOf({ ...name, namespace: node.AlterObjectSchemaStmt.newschema }), table);
    if (!table.isNew) report(auditing, "rename", spoken(name));
  } else {
    judgeMaintenance(auditing);
  }
}

function auditScript(
  known: KnownSchema,
  statements: readonly Statement[],
  conventions: Conventions,
): Auditing["found"] {
  const found: Auditing["found"] = [];
  const [first] = statements;
  if (!first) return [{ offset: 0, hazard: hazard("no-effect", "the file has no statement") }];
  const { wrapping, lacksDown } = conventions;
  const isWrapped =
    wrapping === "tool" || (wrapping === "batch" && statements.filter(({ block }) => !block).length > 1);
  const changesSchema = statements.some(({ tokens }) => is(tokens[0], "create", "alter", "drop"));
  const auditing: Auditing = {
    known,
    found,
    statement: first,
    hasLockTimeout: false,
    transaction: isWrapped ? openTransaction() : undefined,
  };
  if (lacksDown) report(auditing, "no-down", "This migration");
  const unwrapped: Statement[] = [];
  const told = new Set<unknown>();
  for (const [at, statement] of statements.entries()) {
    Object.assign(auditing, { statement, next: statements[at + 1] });
    const lone = told.has(statement.block ?? statement) ? undefined : loneName(statement);
    told.add(statement.block ?? statement);
    if (lone && auditing.transaction) report(auditing, "concurrent-in-transaction", lone);
    if (!auditing.transaction && needsTransaction(statement) && !statements[at + 1]?.block?.commits)
      unwrapped.push(statement);
    for (const { value } of statement.tokens.filter(
      (token) => isName(token) && byteLength(token.value) > MAX_NAME_BYTES,
    )) {
      if (!told.has(value)) report(auditing, "long-name", value);
      told.add(value);
    }
    checkNewEnumValues(auditing);
    judge(auditing, conventions, changesSchema);
  }
  const open = auditing.transaction?.start;
  if (open !== undefined && wrapping !== "tool")
    found.push({ offset: open, hazard: hazard("uncommitted", "This transaction") });
  if (unwrapped[0] && unwrapped.length > 1) {
    found.push({ offset: unwrapped[0].start, hazard: hazard("no-transaction", `${unwrapped.length} statements`) });
  }
  return found.sort((one, other) => one.offset - other.offset);
}

function postgresqlAuditor(schema: Design | undefined): Auditor {
  const known = knownSchemaOf(schema);
  return async (conventions) => {
    const statements = await statementsOf(withPlainSpaces(conventions.up));
    if (!Array.isArray(statements)) return statements;
    const found = auditScript(known, statements, conventions);
    deploy(known);
    return found;
  };
}

/** The hazards in migrations that someone wrote. Each file is one deploy, and starts from what the last has left. */
export async function auditMigrations(files: readonly TextFile[], options: AuditOptions): Promise<Outcome<Finding[]>> {
  const { schema, dialect = "postgresql" } = options;
  const other = dialect !== "postgresql" && findDialect(dialect);
  const audit = other ? await (await import("./by-engine/audit")).auditorFor(other, schema) : postgresqlAuditor(schema);
  const findings: Finding[] = [];
  for (const file of files) {
    const placeOf = placeFinder(file);
    const found = await audit({
      ...conventionsOf(file, options.exists),
      ...(options.inTransaction && { wrapping: "tool" }),
    });
    if (!Array.isArray(found)) return fail({ ...placeOf(found.offset), message: found.message });
    for (const { offset, hazard: item } of found) findings.push({ ...placeOf(offset), ...item });
  }
  return succeed(findings);
}
