import type { Cursor, Name } from "../text/cursor";
import { alterTable, findNamed } from "./alter-table";
import { keyOf, type Catalog } from "./catalog";
import { acceptSourceWord } from "./create";
import { dropSource } from "./sources";
import { PresenceError } from "./table-draft";

function dropIndex(catalog: Catalog, cursor: Cursor, index: Name): boolean {
  const { name, qualifier } = index;
  let table = cursor.accept("ON") ? cursor.qualifiedName("a table") : undefined;
  // SQL Server's older form is `DROP INDEX table.index`.
  if (catalog.engine.id === "sqlserver" && qualifier) table = table ?? { name: qualifier, start: index.start };
  cursor.until();
  const address = table ? catalog.address(table) : { schema: "", name };
  if (catalog.passedOver.has(keyOf(address))) return true;
  if ([name, `${address.name}.${name}`].some((each) => dropSource(catalog, "INDEX", { ...address, name: each })))
    return true;
  const draft = table ? catalog.table(address) : catalog.ownerOf(address);
  if (!draft || !findNamed(catalog, draft, "index", name)) return false;
  alterTable(catalog, draft, [{ kind: "drop", what: "index", name }]);
  return true;
}

/** Says whether there was such an object. */
function dropOne(catalog: Catalog, cursor: Cursor, word: string, name: Name): boolean {
  const address = catalog.address(name);
  const key = keyOf(address);
  if (word === "INDEX") return dropIndex(catalog, cursor, name);
  if (word === "SEQUENCE") return catalog.sequences.delete(key);
  if (word === "TYPE" && catalog.domains.delete(key)) return true;
  if (word === "TABLE" && catalog.passedOver.delete(key)) return true;
  const draft = word === "TABLE" && catalog.isTaken(address) ? catalog.table(address) : undefined;
  if (draft) catalog.remove(draft);
  return !!draft || dropSource(catalog, word, address);
}

function dropSchema(catalog: Catalog, cursor: Cursor): void {
  cursor.accept("IF", "EXISTS");
  const { schema } = catalog.address({ qualifier: cursor.name(), name: "" });
  const isIn = (object: { schema: string }): boolean => object.schema.toLowerCase() === schema.toLowerCase();
  if (catalog.mysql) {
    for (const draft of [...catalog.tables.values()].filter(isIn)) catalog.remove(draft);
    for (const [key, source] of catalog.sources) if (isIn(source)) catalog.sources.delete(key);
  }
  if (![...catalog.tables.values()].some(isIn)) catalog.namespaces.delete(schema.toLowerCase());
}

/** After `DROP`. Says whether it knows the statement. */
export function drop(catalog: Catalog, cursor: Cursor): boolean {
  if (cursor.accept("SCHEMA") || (catalog.mysql && cursor.accept("DATABASE"))) {
    dropSchema(catalog, cursor);
    return true;
  }
  const temporary = cursor.accept("TEMPORARY");
  const word =
    cursor.acceptAny("TABLE", "TABLES", "INDEX", "SEQUENCE", "TYPE")?.replace("TABLES", "TABLE") ??
    acceptSourceWord(cursor);
  if (!word) return cursor.sees("DATABASE");
  const ifExists = cursor.accept("IF", "EXISTS");
  const absent = cursor.list(() => {
    const name = cursor.qualifiedName();
    if (temporary) catalog.passedOver.delete(keyOf(catalog.address(name)));
    return temporary || dropOne(catalog, cursor, word, name) ? undefined : name;
  });
  const first = absent.find((name) => name !== undefined);
  // Many scripts begin by dropping what an earlier run made. Nothing is lost when it is not there.
  if (first && !ifExists)
    throw new NothingToDrop(`There is no ${word.toLowerCase()} ${first.name} to drop.`, first.start);
  return true;
}

export class NothingToDrop extends PresenceError {}
