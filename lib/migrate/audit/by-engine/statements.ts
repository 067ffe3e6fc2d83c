import type { Cursor } from "@/lib/dialects/ddl/text/cursor";
import { textOf, wordSet } from "@/lib/dialects/ddl/text/token";
import { dropConstraint } from "./constraints";
import { type Inspection, lock, report, targetOf } from "./inspection";
import { alterTable, createIndex, createTable, dropTable, renameTable } from "./tables";

const INDEX_WORDS = ["UNIQUE", "FULLTEXT", "SPATIAL", "VECTOR", "CLUSTERED", "NONCLUSTERED", "COLUMNSTORE"];
const OBJECTS = wordSet("VIEW TRIGGER FUNCTION PROCEDURE PROC EVENT TYPE SYNONYM");

function create(inspection: Inspection, cursor: Cursor): void {
  if (cursor.accept("OR")) cursor.at++;
  if (cursor.accept("TABLE")) return createTable(inspection, cursor);
  const isUnique = cursor.sees("UNIQUE");
  while (cursor.acceptAny(...INDEX_WORDS));
  if (cursor.accept("INDEX")) createIndex(inspection, cursor, isUnique);
}

function dropIndex(inspection: Inspection, cursor: Cursor): void {
  const { name } = cursor.qualifiedName("an index");
  const owner = inspection.catalog.ownerOf({ schema: "", name });
  const target = targetOf(
    inspection,
    cursor.accept("ON") ? cursor.qualifiedName("a table") : { name: owner?.name ?? "" },
  );
  lock(inspection, target);
  if (!target.isNew) dropConstraint(inspection, target, "index", name);
}

function drop(inspection: Inspection, cursor: Cursor): void {
  const word = cursor.take("what to drop").key;
  cursor.accept("IF", "EXISTS");
  if (word === "INDEX") return dropIndex(inspection, cursor);
  if (word === "TABLE" || word === "TABLES") {
    for (const name of cursor.list(() => cursor.qualifiedName("a table")))
      dropTable(inspection, targetOf(inspection, name));
    return;
  }
  const label = `${word.toLowerCase()} ${cursor.seesName() ? cursor.qualifiedName().name : ""}`;
  const { catalog, tokens, atEnd } = inspection;
  if (word === "DATABASE" || (word === "SCHEMA" && catalog.mysql)) report(inspection, "drop-contents", label);
  else if (word === "SEQUENCE") report(inspection, "drop-counter", label);
  else if (OBJECTS.has(word)) {
    const isBack = (): boolean =>
      [...catalog.sources.values()].some(
        (source) => `${source.word} ${source.name}`.toLowerCase() === label.toLowerCase(),
      );
    atEnd.push(() => isBack() || report({ ...inspection, tokens }, "drop-object", label));
  }
}

function execute(inspection: Inspection, cursor: Cursor): void {
  const call = textOf(cursor.rest());
  const renamed = /^(?:\S+\.)?\[?sp_rename\]?\s*(?:@\w+\s*=\s*)?N?'([^']*)'/i.exec(call)?.[1];
  if (renamed !== undefined && !/'(INDEX|OBJECT)'|\b(PK|FK|DF|UQ|CK)_/i.test(call))
    report(inspection, "rename", renamed);
  else if (renamed === undefined && !/^(\S+\.)?\[?sp_\w+property/i.test(call))
    report(inspection, "not-audited", "this call");
}

function set(inspection: Inspection): void {
  const text = textOf(inspection.tokens);
  const checks = /\bforeign_key(?:s|_checks)\s*[=(]\s*['"]?(\w+)/i.exec(text)?.[1];
  // SQLite ignores the setting inside a transaction.
  if (checks && (inspection.catalog.mysql || !inspection.transaction))
    inspection.enforcesForeignKeys = !/^(0|off|false|no)$/i.test(checks);
  if (/\block_(wait_)?timeout\b/i.test(text)) inspection.hasLockTimeout = true;
}

function steer(inspection: Inspection, opens: boolean): void {
  const { transaction, tokens } = inspection;
  if (opens && transaction) report(inspection, "nested-transaction", "This transaction begins inside another");
  inspection.transaction = opens ? (transaction ?? { start: tokens[0]?.start }) : undefined;
}

/** Any statement but one that writes rows. */
export function judgeStatement(inspection: Inspection, cursor: Cursor): void {
  const verb = cursor.take("a statement").key;
  if (verb === "CREATE") return create(inspection, cursor);
  if (verb === "DROP") return drop(inspection, cursor);
  if (verb === "SET" || verb === "PRAGMA") return set(inspection);
  if (verb === "BEGIN" || (verb === "START" && cursor.sees("TRANSACTION"))) return steer(inspection, true);
  if (verb === "COMMIT" || verb === "END") return steer(inspection, false);
  if (["EXEC", "EXECUTE", "CALL"].includes(verb)) return execute(inspection, cursor);
  while (cursor.acceptAny("ONLINE", "OFFLINE", "IGNORE"));
  if (!cursor.acceptAny("TABLE", "TABLES")) return;
  if (verb === "ALTER") alterTable(inspection, cursor);
  else if (verb === "RENAME") {
    cursor.accept("IF", "EXISTS");
    cursor.list(() => {
      const from = targetOf(inspection, cursor.qualifiedName("a table"));
      cursor.expect("TO");
      lock(inspection, from);
      renameTable(inspection, from, targetOf(inspection, cursor.qualifiedName("a table")));
    });
  }
}
