import type { DialectId } from "@/lib/schema/kinds";
import { parseAlterations } from "../parse/alterations";
import { batchStatementsOf } from "../text/batches";
import { Cursor } from "../text/cursor";
import { isSchemaRow, ROW_STATEMENTS, statementsOf, type Statement } from "../text/statements";
import { StatementError, wordSet } from "../text/token";
import { alterTable } from "./alter-table";
import { keyOf, type Catalog } from "./catalog";
import { applySequenceOptions, create } from "./create";
import { drop, NothingToDrop } from "./drop";
import { execute } from "./procedures";
import { renameTable } from "./renames";
import { LimitError, PresenceError } from "./table-draft";

/** Statements that set up a session or look at data, and leave the schema as it is. */
const SESSION =
  wordSet(`SET USE LOCK UNLOCK BEGIN START COMMIT ROLLBACK END SAVEPOINT SAVE RELEASE PRAGMA ANALYZE VACUUM REINDEX
  OPTIMIZE REPAIR CHECK CHECKSUM FLUSH SHOW DESCRIBE DESC EXPLAIN SELECT WITH DO PRINT DECLARE RAISERROR THROW RETURN DBCC WAITFOR
  CHECKPOINT RECONFIGURE OPEN CLOSE FETCH DEALLOCATE PREPARE GO ENABLE`);
const NOT_MODELLED =
  wordSet(`GRANT DENY REVOKE CALL EXECUTE ATTACH DETACH INSTALL UNINSTALL BACKUP RESTORE DISABLE SOURCE RENAME
  CHANGE STOP RESET : ADD`);
const OTHER_OBJECTS =
  wordSet(`USER ROLE LOGIN SERVER DATABASE SCHEMA AUTHORIZATION APPLICATION TABLESPACE UNDO LOGFILE RESOURCE
  SPATIAL PACKAGE STATISTICS ASSEMBLY DEFAULT RULE EXTERNAL CERTIFICATE MASTER SYMMETRIC ASYMMETRIC COLUMN CREDENTIAL QUEUE SERVICE
  CONTRACT MESSAGE ROUTE ENDPOINT AGGREGATE FULLTEXT XML PARTITION SECURITY INDEX FUNCTION PROCEDURE EVENT INSTANCE PREPARE`);

function alter(catalog: Catalog, cursor: Cursor): boolean {
  while (cursor.acceptAny("ONLINE", "OFFLINE", "IGNORE"));
  if (cursor.accept("TABLE")) {
    const ifExists = cursor.accept("IF", "EXISTS");
    const name = cursor.qualifiedName("a table");
    const address = catalog.address(name);
    const clauses = parseAlterations(cursor);
    const isAbsent = !catalog.table(address) && (ifExists || !clauses.length);
    if (!isAbsent && !catalog.passedOver.has(keyOf(address))) alterTable(catalog, catalog.requireTable(name), clauses);
  } else if (cursor.accept("SEQUENCE")) {
    const name = cursor.qualifiedName("a sequence");
    const key = keyOf(catalog.address(name));
    const sequence = catalog.sequences.get(key);
    if (!sequence) throw new PresenceError(`There is no sequence ${name.name}.`, name.start);
    catalog.sequences.set(key, applySequenceOptions(catalog, cursor, sequence));
  } else if (cursor.sees("SCHEMA") && cursor.key(2) === "TRANSFER") {
    cursor.at++;
    const qualifier = cursor.name("a schema");
    cursor.expect("TRANSFER");
    cursor.accept("OBJECT", "::");
    const name = cursor.qualifiedName();
    const draft = catalog.table(catalog.address(name));
    if (draft) renameTable(catalog, draft, catalog.address({ qualifier, name: draft.name }));
    return !!draft;
  } else if (cursor.sees("DATABASE")) catalog.tally("info", "A database's settings are not part of the design.");
  else return create(catalog, cursor, true);
  return true;
}

function renameTables(catalog: Catalog, cursor: Cursor): void {
  const ifExists = cursor.accept("IF", "EXISTS");
  cursor.list(() => {
    const from = cursor.qualifiedName("a table");
    cursor.expect("TO");
    const to = catalog.address(cursor.qualifiedName("a table"));
    if (!ifExists || catalog.table(catalog.address(from))) renameTable(catalog, catalog.requireTable(from), to);
  });
  cursor.expectEnd();
}

function noteSession(catalog: Catalog, cursor: Cursor): void {
  if (catalog.mysql && cursor.accept("USE")) catalog.use(cursor.name("a database"));
  else if (cursor.accept("PRAGMA", "LEGACY_ALTER_TABLE"))
    catalog.legacyAlterTable = cursor.rest().some(({ value }) => /^(1|on|true|yes)$/i.test(value));
  else if (catalog.engine.id === "sqlserver" && cursor.sees("SELECT")) {
    const table = cursor.tokens[cursor.tokens.findIndex(({ key }) => key === "INTO") + 1];
    if (table === cursor.peek() || table?.value.startsWith("#")) return;
    catalog.notify("warning", "The table that SELECT INTO makes was left out: only the engine can tell its columns.");
  }
}

/** Says whether it knows the statement. */
function define(catalog: Catalog, cursor: Cursor): boolean {
  if (cursor.accept("CREATE")) return create(catalog, cursor, false);
  if (cursor.accept("ALTER")) return alter(catalog, cursor);
  if (cursor.accept("DROP")) return drop(catalog, cursor);
  if (!cursor.accept("RENAME", "TABLE") && !cursor.accept("RENAME", "TABLES")) return false;
  renameTables(catalog, cursor);
  return true;
}

/** Returns SQL that the statement runs in turn. */
export function applyStatement(catalog: Catalog, { tokens }: Statement): string | undefined {
  const invalid = tokens.find(({ kind }) => kind === "invalid");
  if (invalid) throw new StatementError(invalid.value, invalid.start);
  const cursor = new Cursor(tokens, catalog.engine.id);
  const verb = cursor.key();
  const isCall =
    catalog.engine.id === "sqlserver" && (cursor.acceptAny("EXEC", "EXECUTE") ?? /^(SP_\w+|SYS)$/.test(verb));
  if (isCall) return execute(catalog, cursor);
  if (isSchemaRow(tokens)) return tokens.findLast(({ kind }) => kind === "string")?.value;
  if (ROW_STATEMENTS.has(verb)) catalog.tally("info", "Row data was skipped.");
  else if (SESSION.has(verb)) noteSession(catalog, cursor);
  else if (!define(catalog, cursor)) {
    const isDefinition = verb === "CREATE" || verb === "ALTER" || verb === "DROP";
    const object = tokens[tokens[1]?.key === "OR" ? 3 : 1]?.key ?? "";
    if (isDefinition ? !OTHER_OBJECTS.has(object) : !NOT_MODELLED.has(verb)) {
      cursor.fail(
        isDefinition
          ? `TABLE, INDEX, VIEW or another kind of object after ${verb}`
          : `a ${catalog.engine.label} statement`,
      );
    }
    const words = verb === ":" ? "sqlcmd's :r" : isDefinition ? `${verb} ${object}` : verb;
    catalog.tally("warning", `${words} was left out: the design has no place for it.`);
  }
  return undefined;
}

export function splitScript(text: string, dialect: DialectId): Iterable<Statement> {
  return dialect === "sqlserver" ? batchStatementsOf(text) : statementsOf(text, dialect);
}

/** Applies each statement. One that fails is a notice, and only a limit ends the reading. */
export function replay(catalog: Catalog, text: string, outer?: Statement): void {
  const { placeOf } = catalog;
  for (const statement of splitScript(text, catalog.engine.id)) {
    const guarded = statement.guarded || outer?.guarded;
    // SQL inside a string is reported at the statement that holds it.
    if (!outer) catalog.placeOf = (offset = statement.tokens[0]?.start) => placeOf(offset);
    else catalog.placeOf = () => placeOf();
    try {
      const script = applyStatement(catalog, statement);
      if (script) replay(catalog, script, { ...statement, guarded });
    } catch (error) {
      if (!(error instanceof StatementError) || error instanceof LimitError) throw error;
      if (guarded && error instanceof PresenceError) continue;
      catalog.notify(error instanceof NothingToDrop ? "info" : "error", error.message, error.start);
    }
  }
}
