import type { Cursor } from "../text/cursor";
import { textOf, wordSet } from "../text/token";
import { acceptFlag, parseColumn, parseDefault, parseElement, parseElements } from "./columns";
import { acceptTableOption, parseSettings } from "./options";
import type { AlterationSyntax, DropKind, Options, TableOptionsSyntax } from "./syntax";

/** Clauses that say how to work, or touch only rows. */
const NO_EFFECT = wordSet("ALGORITHM LOCK FORCE DISABLE ENABLE ORDER DISCARD IMPORT WITH WITHOUT REBUILD SWITCH");
const LIST_CLAUSES = wordSet("ORDER DISABLE ENABLE");

function unsupported(cursor: Cursor, from: number): AlterationSyntax[] {
  cursor.rest();
  return [{ kind: "unsupported", text: textOf(cursor.tokens.slice(from, from + 2)) }];
}

function parseAdd(cursor: Cursor): AlterationSyntax[] {
  if (cursor.accept("SYSTEM", "VERSIONING")) {
    return [{ kind: "tableOptions", settings: { options: { systemVersioning: "true" } } }];
  }
  cursor.accept("COLUMN");
  const ifNotExists = cursor.accept("IF", "NOT", "EXISTS");
  let elements;
  if (cursor.sees("(")) elements = parseElements(cursor);
  else elements = cursor.dialect === "sqlserver" ? cursor.list(() => parseElement(cursor)) : [parseElement(cursor)];
  return elements.map((element) => ({ kind: "add", element, ifNotExists }));
}

function acceptDropKind(cursor: Cursor): DropKind | undefined {
  if (cursor.accept("COLUMN")) return "column";
  if (cursor.accept("CONSTRAINT")) return "constraint";
  if (cursor.accept("FOREIGN", "KEY")) return "foreignKey";
  if (cursor.accept("CHECK")) return "check";
  return cursor.accept("INDEX") || (cursor.mysql && cursor.accept("KEY")) ? "index" : undefined;
}

function parseDrop(cursor: Cursor): AlterationSyntax[] {
  if (cursor.accept("PRIMARY", "KEY")) return [{ kind: "drop", what: "primaryKey", name: "PRIMARY" }];
  if (cursor.accept("SYSTEM", "VERSIONING")) return [{ kind: "removeTableOption", option: "systemVersioning" }];
  if (cursor.accept("PERIOD", "FOR") && cursor.name()) return [{ kind: "removeTableOption", option: "period" }];
  const isList = cursor.dialect === "sqlserver";
  let what: DropKind = isList ? "constraint" : "column";
  let ifExists = false;
  const one = (): AlterationSyntax => {
    what = acceptDropKind(cursor) ?? what;
    ifExists = ifExists || cursor.accept("IF", "EXISTS");
    const name = cursor.name();
    if (cursor.accept("WITH")) cursor.group();
    cursor.acceptAny("RESTRICT", "CASCADE");
    return { kind: "drop", what, name, ifExists };
  };
  return isList ? cursor.list(one) : [one()];
}

function parseRename(cursor: Cursor): AlterationSyntax {
  const word = cursor.acceptAny("COLUMN", "INDEX", "KEY");
  if (!word && (cursor.mysql || cursor.sees("TO"))) {
    cursor.acceptAny("TO", "AS");
    return { kind: "renameTable", to: cursor.qualifiedName("a table") };
  }
  const ifExists = cursor.accept("IF", "EXISTS");
  const name = cursor.name();
  cursor.expect("TO");
  return { kind: "rename", what: !word || word === "COLUMN" ? "column" : "index", name, to: cursor.name(), ifExists };
}

function parseAlter(cursor: Cursor): AlterationSyntax {
  const flag = (
    on: "column" | "index" | "constraint",
    name: string,
    option: string,
    isOn: boolean,
  ): AlterationSyntax => ({
    kind: "setOption",
    on,
    name,
    option,
    value: isOn ? "true" : undefined,
  });
  if (cursor.acceptAny("INDEX", "KEY")) {
    const name = cursor.name();
    return flag("index", name, "invisible", /^(INVISIBLE|IGNORED)$/i.test(textOf(cursor.until())));
  }
  if (cursor.acceptAny("CHECK", "CONSTRAINT")) {
    const name = cursor.name();
    return flag("constraint", name, "disabled", cursor.until()[0]?.key === "NOT");
  }
  cursor.accept("COLUMN");
  if (cursor.dialect === "sqlserver" && cursor.key(1) !== "ADD" && cursor.key(1) !== "DROP") {
    return { kind: "retype", column: parseColumn(cursor) };
  }
  const column = cursor.name("a column");
  if (cursor.accept("SET", "DEFAULT")) return { kind: "setDefault", column, expression: parseDefault(cursor) };
  if (cursor.accept("DROP", "DEFAULT")) return { kind: "setDefault", column };
  if (cursor.accept("SET", "VISIBLE")) return flag("column", column, "invisible", false);
  const isOn = cursor.acceptAny("SET", "ADD", "DROP") !== "DROP";
  if (cursor.accept("MASKED")) {
    const value = cursor.accept("WITH") ? textOf(cursor.group()) : undefined;
    return { kind: "setOption", on: "column", name: column, option: "masked", value };
  }
  return flag("column", column, acceptFlag(cursor) ?? cursor.fail("a change to the column"), isOn);
}

function parseRestate(cursor: Cursor, renames: boolean): AlterationSyntax {
  cursor.accept("COLUMN");
  const ifExists = cursor.accept("IF", "EXISTS");
  const name = renames ? cursor.name("a column") : undefined;
  const column = parseColumn(cursor);
  return { kind: "restate", name: name ?? column.name, column, ifExists };
}

/** SQL Server's `CHECK CONSTRAINT` and `NOCHECK CONSTRAINT`, which turn constraints on and off. */
function parseSwitch(cursor: Cursor, value?: string): AlterationSyntax[] {
  const names = cursor.accept("ALL") ? [undefined] : cursor.list(() => cursor.name());
  return names.map((name) => ({ kind: "setOption", on: "constraint", name, option: "disabled", value }));
}

function parseSqlServerClause(cursor: Cursor): AlterationSyntax[] | undefined {
  if (cursor.accept("WITH", "NOCHECK")) {
    return parseClause(cursor).map((clause) => (clause.kind === "add" ? { ...clause, notValid: true } : clause));
  }
  const validates = cursor.accept("WITH", "CHECK");
  if (cursor.accept("CHECK", "CONSTRAINT")) {
    return parseSwitch(cursor).flatMap((clause) =>
      validates && clause.kind === "setOption" ? [clause, { kind: "validate", name: clause.name }] : [clause],
    );
  }
  if (cursor.accept("NOCHECK", "CONSTRAINT")) return parseSwitch(cursor, "true");
  if (!cursor.accept("SET")) return undefined;
  const options: Options = {};
  parseSettings(cursor, options);
  if (options.SYSTEM_VERSIONING === "OFF") return [{ kind: "removeTableOption", option: "SYSTEM_VERSIONING" }];
  const { LOCK_ESCALATION: escalation, ...rest } = options;
  return [{ kind: "tableOptions", settings: { options: escalation === "TABLE" ? rest : options } }];
}

function parseClause(cursor: Cursor): AlterationSyntax[] {
  const from = cursor.at;
  if (cursor.sees("WITH", "NOCHECK", "WITH")) cursor.fail("a change to the table");
  const special = cursor.dialect === "sqlserver" ? parseSqlServerClause(cursor) : undefined;
  if (special) return special;
  if (cursor.mysql && cursor.key(1) === "PARTITION") return unsupported(cursor, from);
  if (cursor.accept("ADD")) return parseAdd(cursor);
  if (cursor.accept("DROP")) return parseDrop(cursor);
  if (cursor.accept("RENAME")) return [parseRename(cursor)];
  if (cursor.accept("ALTER")) return [parseAlter(cursor)];
  if (cursor.accept("CHANGE")) return [parseRestate(cursor, true)];
  if (cursor.accept("MODIFY")) return [parseRestate(cursor, false)];
  if (cursor.accept("REMOVE", "PARTITIONING")) return [{ kind: "removePartitioning" }];
  if (NO_EFFECT.has(cursor.key())) {
    if (cursor.key(1) === "TRIGGER" && cursor.sees("DISABLE")) return unsupported(cursor, from);
    if (LIST_CLAUSES.has(cursor.key())) cursor.rest();
    else cursor.until();
    return [];
  }
  const convert = cursor.accept("CONVERT", "TO");
  const settings: TableOptionsSyntax = { options: {} };
  if (!acceptTableOption(cursor, settings)) cursor.fail("a change to the table");
  while (acceptTableOption(cursor, settings));
  return [{ kind: "tableOptions", settings, convert }];
}

/** What follows `ALTER TABLE name`. */
export function parseAlterations(cursor: Cursor): AlterationSyntax[] {
  if (!cursor.accept("NOWAIT") && cursor.accept("WAIT")) cursor.integer();
  const clauses: AlterationSyntax[][] = [];
  while (!cursor.done) {
    clauses.push(parseClause(cursor));
    if (!cursor.accept(",") && !cursor.sees("PARTITION", "BY") && !cursor.sees("REMOVE")) cursor.expectEnd();
  }
  return clauses.flat();
}
