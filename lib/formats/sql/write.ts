import { findDialect } from "@/lib/dialects/registry";
import { designOfStores } from "@/lib/dialects/store-design";
import { isForeignKey } from "@/lib/schema/keys";
import { columnNames, displayName, lookupOf } from "@/lib/schema/lookup";
import type { Design, Store } from "@/lib/schema/model";
import type { Notice, TextFile, Writing } from "@/lib/schema/outcome";
import { fileStem } from "../file-names";

/** A second store of the same sort adds its name. */
function pathFor(store: Store, files: readonly TextFile[]): string {
  const stem = store.kind === "sqlserver" ? "db/schema-sqlserver" : "db/schema-relational";
  const named = `${stem}-${fileStem(store.name, "-", "store")}`;
  const free = [stem, named].find((name) => files.every(({ path }) => path !== `${name}.sql`));
  return `${free ?? `${named}-${files.length + 1}`}.sql`;
}

function relationsLeftOut(design: Design): Notice[] {
  const lookup = lookupOf(design);
  return design.relations.flatMap((relation): Notice[] => {
    const table = lookup.table(relation.tableId);
    const kind = table && lookup.store(table.storeId)?.kind;
    if (!table || !kind || !findDialect(kind) || isForeignKey(lookup, relation)) return [];
    const columns = columnNames(lookup, relation.columnIds).join(", ");
    const reason = relation.unenforced ? "the application keeps it" : "its target is in another store";
    const message = `The relation from ${displayName(lookup, table)} (${columns}) has no foreign key: ${reason}.`;
    return [{ level: "info", objectId: relation.id, message }];
  });
}

/** One script for each store that speaks SQL. */
export async function writeSql(design: Design): Promise<Writing> {
  const files: TextFile[] = [];
  let notices = relationsLeftOut(design);
  for (const store of design.stores) {
    const dialect = findDialect(store.kind);
    if (!dialect) {
      const message = `The store ${store.name} is left out: ${store.kind} does not use SQL.`;
      notices.push({ level: "warning", objectId: store.id, message });
      continue;
    }
    const script = await dialect.write(designOfStores(design, [store]));
    files.push({ path: pathFor(store, files), text: script.sql });
    notices = notices.concat(script.notices);
  }
  return { files, notices };
}
