import type { ColumnDef, TypeName } from "libpg-query";
import { findOutsideBrackets, is } from "@/lib/dialects/postgresql/lexer";
import { conversion } from "@/lib/dialects/postgresql/migrate/conversion";
import { countRows, countStrays, measureTable, tryConversion } from "@/lib/dialects/postgresql/migrate/probes";
import { quoteName } from "@/lib/dialects/postgresql/quoting";
import { flag, nameFrom, nodeAs, nodesAs, stringsOf, valueOf } from "@/lib/dialects/postgresql/read/nodes";
import { serialKind, uncast } from "@/lib/dialects/postgresql/read/type-names";
import { typeNamed } from "@/lib/dialects/postgresql/types";
import { type Typed, typeSql } from "@/lib/dialects/postgresql/write/columns";
import { emptyDesign } from "@/lib/schema/create";
import { lookupOf } from "@/lib/schema/lookup";
import type { Column } from "@/lib/schema/model";
import { type Auditing, report, type Target } from "./auditing";
import { columnNamed, keyOf, type KnownColumn, sqlName } from "./known-schema";
import { findToken, textOf } from "./statements";

const NO_DESIGN = lookupOf(emptyDesign(""));
/** Functions that give one value for a whole statement. Any other may differ from row to row. */
const STABLE =
  /^(now|(transaction|statement)_timestamp|timezone|current_\w+|date_trunc|date_part|extract|lower|upper|concat|md5|to_\w+|make_\w+|jsonb?_build_\w+)$/;

function isVolatile(tree: unknown): boolean {
  if (typeof tree !== "object" || tree === null) return false;
  const call = nodeAs("FuncCall", tree as Parameters<typeof nodeAs>[1]);
  return (!!call && !STABLE.test(stringsOf(call.funcname).at(-1) ?? "")) || Object.values(tree).some(isVolatile);
}

function typeOf({ known }: Auditing, typeName: TypeName = {}): { typed: Typed } & Pick<KnownColumn, "userType"> {
  const name = nameFrom(stringsOf(typeName.names), typeName.location);
  const [userType, serial] = [known.types.get(keyOf(name)), serialKind(typeName)];
  const modifiers = (typeName.typmods ?? []).map((node) => valueOf(node) ?? "");
  const builtIn = userType ? undefined : serial ? { kind: serial } : typeNamed({ ...name, modifiers });
  const type: Typed["type"] = builtIn ?? { kind: "other", native: sqlName(name) };
  return { typed: { type, array: flag(typeName.arrayBounds) }, userType };
}

export function addColumn(
  auditing: Auditing,
  { table, sql, said }: Target,
  { colname = "", typeName, constraints }: ColumnDef,
): void {
  const clauses = nodesAs("Constraint", constraints);
  const has = (...kinds: string[]): boolean => clauses.some(({ contype = "" }) => kinds.includes(contype));
  const isCounter = !!serialKind(typeName) || has("CONSTR_IDENTITY");
  const isRequired = isCounter || has("CONSTR_NOTNULL", "CONSTR_PRIMARY");
  table.columns.set(colname, { ...typeOf(auditing, typeName), nullable: !isRequired, isNew: true });
  if (has("CONSTR_PRIMARY")) table.primaryKey = [colname];
  if (table.isNew) return;

  const label = `column ${said}.${colname}`;
  const value = clauses.find(({ contype }) => contype === "CONSTR_DEFAULT")?.raw_expr;
  const hasDefault = !!value && !nodeAs("A_Const", uncast(value))?.isnull;
  const isStored = has("CONSTR_GENERATED") && auditing.statement.tokens.some((token) => is(token, "stored"));
  if (isCounter || isStored || isVolatile(value)) report(auditing, "volatile-default", label, measureTable(sql));
  else if (isRequired && !hasDefault && !has("CONSTR_GENERATED"))
    report(auditing, "required-column", label, countRows(sql));
  if (has("CONSTR_PRIMARY", "CONSTR_UNIQUE")) report(auditing, "key-over-rows", `the key on ${label}`, countRows(sql));
  // The engine does not check a foreign key on a column that can only hold nulls.
  if (has("CONSTR_CHECK") || (has("CONSTR_FOREIGN") && (hasDefault || isCounter))) {
    report(auditing, "constraint-over-rows", `the constraint on ${label}`, countRows(sql));
  }
}

function usingText({ statement }: Auditing, { location }: ColumnDef): string {
  const using = findToken(statement, location, "using");
  return textOf(
    statement,
    using + 1,
    findOutsideBrackets(statement.tokens, using, (token) => is(token, ",")),
  );
}

export function changeType(
  auditing: Auditing,
  { table, sql, said }: Target,
  name: string,
  definition: ColumnDef,
): void {
  const column = columnNamed(table, name);
  const old = { ...column };
  const fresh = typeOf(auditing, definition.typeName);
  Object.assign(column, fresh);
  if (table.isNew) return;

  const [label, quoted, type] = [`column ${said}.${name}`, quoteName(name), typeSql(NO_DESIGN, fresh.typed)];
  const source = nodeAs("ColumnRef", uncast(definition.raw_default));
  const isComputed = !!definition.raw_default && stringsOf(source?.fields).at(-1) !== name;
  const rewrite = (): void => report(auditing, "rewrite-table", label, measureTable(sql));
  const kept = isComputed ? undefined : fresh.userType?.values;
  const strays = kept && countStrays(sql, quoted, !!old.typed?.array, kept);
  if (kept && old.userType?.values && old.userType !== fresh.userType) {
    const lost = old.userType.values.filter((value) => !kept.includes(value));
    for (const value of lost) report(auditing, "remove-enum-value", `value ${value} from ${label}`, strays);
    return rewrite();
  }

  const asColumn = (typed: Typed): Column => ({ id: name, name, nullable: true, ...typed });
  const change = old.typed && conversion(asColumn(old.typed), asColumn(fresh.typed), NO_DESIGN, NO_DESIGN);
  if (old.typed && !change && !isComputed) {
    return definition.collClause ? undefined : report(auditing, "no-effect", `${label} is ${type} already`);
  }
  const takesAnything = !old.typed && type === "text";
  const effect = isComputed ? "cast" : (change?.effect ?? (takesAnything ? "widen" : "cast"));
  const subject = `${label} from ${old.typed ? typeSql(NO_DESIGN, old.typed) : "a type that only --schema can tell"} to ${type}`;
  const converted = `(${definition.raw_default ? usingText(auditing, definition) : quoted})${fresh.userType?.isNew ? "" : `::${type}`}`;
  const probe =
    old.isNew || (isComputed && fresh.userType?.isNew)
      ? countRows(sql)
      : (strays ?? tryConversion(sql, quoted, fresh.typed.type, fresh.typed.array ? "cast" : effect, converted));
  report(auditing, `${effect}-type`, subject, effect === "widen" ? undefined : probe);
  if (isComputed || (change?.rewritesTable ?? true)) rewrite();
}
