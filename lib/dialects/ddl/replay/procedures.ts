import type { Id } from "@/lib/schema/model";
import type { Cursor } from "../text/cursor";
import { tokensOf } from "../text/lexer";
import { isName, splitAtCommas, StatementError, textOf, type Token } from "../text/token";
import { tidy, withOption } from "../values";
import { alterTable, changeConstraints, columnWithDefault, findNamed } from "./alter-table";
import { keyOf, sourceKey, type Catalog } from "./catalog";
import { PresenceError, type Address, type TableDraft } from "./table-draft";

const PROPERTY_PARAMETERS = [
  "name",
  "value",
  "level0type",
  "level0name",
  "level1type",
  "level1name",
  "level2type",
  "level2name",
];

type Arguments = Map<string, string>;

/** A procedure's literal arguments, given by position or by name. */
function argumentsOf(tokens: Token[], parameters: string[]): Arguments {
  const values: Arguments = new Map();
  splitAtCommas(tokens).forEach((item, at) => {
    const isNamed = item[0]?.kind === "variable" && item[1]?.key === "=";
    const value = item[isNamed ? 2 : 0];
    const parameter = isNamed ? item[0]?.raw.slice(1).toLowerCase() : parameters[at];
    if (value && parameter && value.kind !== "variable" && value.key !== "NULL" && value.key !== "DEFAULT")
      values.set(parameter, value.value);
  });
  return values;
}

function describeInTable(
  catalog: Catalog,
  old: TableDraft,
  type: string | undefined,
  name: string,
  comment?: string,
): boolean {
  const draft = old.copy();
  const describe = <Item extends { id: Id }>(item: Item): Item => tidy({ ...item, comment });
  const withDefault = columnWithDefault(draft, name);
  if (!type) draft.table = describe(draft.table);
  else if (type === "COLUMN") draft.replaceColumn(describe(draft.requireColumn(name)));
  else if (withDefault) draft.replaceColumn(withOption(withDefault, "defaultComment", comment));
  else {
    const id = findNamed(catalog, draft, type === "INDEX" ? "index" : "constraint", name);
    if (!id) return false;
    changeConstraints(draft, (item) => (item.id === id ? describe(item) : item));
  }
  catalog.save(draft);
  return true;
}

function describeIn<Item extends { comment?: string }>(
  items: Map<string, Item>,
  key: string,
  comment?: string,
): boolean {
  const item = items.get(key);
  if (item) items.set(key, tidy({ ...item, comment }));
  return !!item;
}

/** Says whether the design has the object that the description is for. */
function describe(catalog: Catalog, values: Arguments, statement: string): boolean {
  const comment = values.get("value") || undefined;
  const [type0, type1, type2] = [0, 1, 2].map((level) => values.get(`level${level}type`)?.toUpperCase());
  const [name0 = "", name1 = "", name2 = ""] = [0, 1, 2].map((level) => values.get(`level${level}name`));
  if (type0 !== "SCHEMA" && type0 !== "USER")
    return describeIn(catalog.sources, sourceKey(type0 ?? "", { schema: "", name: name0 }), comment);
  if (!type1) return describeIn(catalog.namespaces, name0.toLowerCase(), comment);
  const address = catalog.address({ qualifier: name0, name: name1 });
  const attached = type2 && describeIn(catalog.sources, sourceKey(type2, { ...address, name: name2 }), comment);
  if (attached) return true;
  const draft = type1 === "TABLE" ? catalog.table(address) : undefined;
  if (draft) return describeInTable(catalog, draft, type2, name2, comment);
  if (type1 === "SEQUENCE") return describeIn(catalog.sequences, keyOf(address), comment);
  if (type1 === "TYPE" && describeIn(catalog.domains, keyOf(address), comment)) return true;
  if (!type2) return describeIn(catalog.sources, sourceKey(type1, address), comment);
  return !!catalog.sources.get(sourceKey(type1, address))?.followUps.push(statement);
}

function setProperty(catalog: Catalog, cursor: Cursor, parameters: string[]): void {
  const values = argumentsOf(cursor.rest(), parameters);
  const name = values.get("name") ?? "";
  if (name.toLowerCase() !== "ms_description") {
    catalog.tally("info", `The extended property ${name} was left out: only descriptions are kept.`);
  } else if (!describe(catalog, values, textOf(cursor.tokens))) {
    catalog.tally("info", "A description was left out: what it describes is not part of the design.");
  }
}

function rename(catalog: Catalog, values: Arguments): void {
  const path = tokensOf(values.get("objname") ?? "", "sqlserver")
    .filter(isName)
    .map(({ value }) => value);
  const to = values.get("newname");
  const type = values.get("objtype")?.toUpperCase();
  const addressOf = (parts: string[]): Address =>
    catalog.address({ qualifier: parts.at(-2), name: parts.at(-1) ?? "" });
  const name = path.at(-1);
  if (name === undefined || to === undefined)
    throw new StatementError("sp_rename needs an old and a new name, both as text.");
  const address = addressOf(path);
  const isInTable = type === "COLUMN" || type === "INDEX";
  const table = isInTable ? undefined : catalog.table(address);
  if (table)
    return alterTable(catalog, table, [{ kind: "renameTable", to: { qualifier: path.at(-2), name: to, start: 0 } }]);
  const host = catalog.table(addressOf(path.slice(0, -1)));
  const owner =
    host ?? catalog.ownerOf(address) ?? [...catalog.tables.values()].find((draft) => columnWithDefault(draft, name));
  if (!owner) throw new PresenceError(`There is no table, column, index or constraint ${path.join(".")} to rename.`);
  const isColumn = type === "COLUMN" || (!type && !!host?.column(name));
  alterTable(catalog, owner, [
    { kind: "rename", what: isColumn ? "column" : type === "INDEX" ? "index" : "constraint", name, to },
  ]);
}

/** The SQL in `EXEC('…')`, if all of it is there as text. */
function literalScript(catalog: Catalog, tokens: Token[]): string | undefined {
  if (tokens.every(({ kind, key }) => kind === "string" || key === "+"))
    return tokens.map(({ kind, value }) => (kind === "string" ? value : "")).join("");
  catalog.tally("warning", "SQL that the script puts together as it runs was not applied.");
  return undefined;
}

/** After T-SQL's `EXEC`, or at a procedure's name. Returns SQL that the statement runs in turn. */
export function execute(catalog: Catalog, cursor: Cursor): string | undefined {
  if (cursor.sees("(")) return literalScript(catalog, cursor.group());
  if (cursor.peek()?.kind === "variable" && cursor.key(1) === "=") cursor.at += 2;
  const procedure = cursor.seesName()
    ? cursor.qualifiedName("a procedure").name.toLowerCase()
    : "a procedure in a variable";
  if (procedure === "sp_executesql") {
    const [first = []] = splitAtCommas(cursor.rest());
    return literalScript(catalog, first[1]?.key === "=" ? first.slice(2) : first);
  }
  if (/^sp_(add|update|drop)extendedproperty$/.test(procedure)) {
    // Removing a property is setting it to nothing, and that procedure takes no value.
    const parameters = PROPERTY_PARAMETERS.filter((name) => name !== "value" || !procedure.startsWith("sp_drop"));
    setProperty(catalog, cursor, parameters);
  } else if (procedure === "sp_rename") rename(catalog, argumentsOf(cursor.rest(), ["objname", "newname", "objtype"]));
  else catalog.tally("info", `A call of ${procedure} was not run.`);
  return undefined;
}
