import { PRIMARY_STORE_ID } from "@/lib/schema/create";
import type { Id, Table } from "@/lib/schema/model";
import type { Place } from "@/lib/schema/outcome";
import { DEFAULT_NAMESPACE } from "../quoting";
import { Catalog } from "./catalog";
import { describe, type Entry, type EntryOf, type Space } from "./entries";
import { spoken, type Name } from "./nodes";
import { leaveOut, refuse } from "./refusal";

/** What a new object in a namespace starts from. */
export interface Home {
  id: Id;
  storeId: Id;
  namespaceId?: Id;
  name: string;
}

/** A connection's view of the catalog: it finds and places objects by the search path. */
export class Session {
  readonly catalog = new Catalog();
  searchPath = [DEFAULT_NAMESPACE];
  escapes = false;
  /** Where the open transaction began. */
  transaction: number | undefined;
  /** Tables that the script makes but the design leaves out, so that later statements on them are no errors. */
  readonly unreadTables = new Set<string>();
  /** Where a foreign key first named each table that was not there. */
  readonly firstMentions = new Map<string, Place>();

  hasNamespace(name: string): boolean {
    return name === DEFAULT_NAMESPACE || !!this.catalog.find("namespace", undefined, name);
  }

  /** A namespace that the script uses without creating it is added as external. */
  namespaceId(name: string): Id | undefined {
    if (name === DEFAULT_NAMESPACE) return undefined;
    const { catalog } = this;
    const found = catalog.find("namespace", undefined, name);
    if (found) return found.item.id;
    const id = catalog.newId("namespace", name);
    catalog.add({ kind: "namespace", item: { id, storeId: PRIMARY_STORE_ID, name, external: true } });
    return id;
  }

  /** The namespace that an object of this name is created in. */
  namespaceFor({ namespace }: Name): string {
    return (
      namespace ?? this.searchPath.find((name) => this.hasNamespace(name)) ?? this.searchPath[0] ?? DEFAULT_NAMESPACE
    );
  }

  home(kind: string, name: Name, ...detail: string[]): Home {
    const namespace = this.namespaceFor(name);
    const id = this.catalog.newId(kind, namespace, name.name, ...detail);
    return { id, storeId: PRIMARY_STORE_ID, namespaceId: this.namespaceId(namespace), name: name.name };
  }

  /** The scopes to look in. `public` comes last in any case, since a dump empties the path for what is appended to it. */
  scopesOf({ namespace }: Name): (Id | undefined)[] {
    const names = namespace === undefined ? new Set([...this.searchPath, DEFAULT_NAMESPACE]) : [namespace];
    return [...names].filter((name) => this.hasNamespace(name)).map((name) => this.namespaceId(name));
  }

  find(space: Space, name: Name): Entry | undefined {
    for (const scope of this.scopesOf(name)) {
      const entry = this.catalog.find(space, scope, name.name);
      if (entry) return entry;
    }
    return undefined;
  }

  /** For `IF NOT EXISTS` and `OR REPLACE`, which look only where the object would go. */
  findAtHome(space: Space, name: Name): Entry | undefined {
    return this.find(space, { ...name, namespace: this.namespaceFor(name) });
  }

  missing(what: string, name: Name): never {
    const { namespace = DEFAULT_NAMESPACE, location } = name;
    const home = this.catalog.find("namespace", undefined, namespace);
    const isElsewhere = home?.kind === "namespace" ? home.item.external : namespace !== DEFAULT_NAMESPACE;
    if (isElsewhere || this.unreadTables.has(name.name)) {
      leaveOut(`A statement on ${spoken(name)} is left out, since that is not part of the design.`, location);
    }
    refuse(`There is no ${what} ${spoken(name)}.`, location);
  }

  table(name: Name): EntryOf<"table"> {
    const entry = this.find("relation", name) ?? this.missing("table", name);
    return entry.kind === "table" ? entry : refuse(`The ${describe(entry)} is not a table.`, name.location);
  }

  findColumn(table: Table, name: string): EntryOf<"column"> | undefined {
    const entry = this.catalog.find("member", table.id, name);
    return entry?.kind === "column" ? entry : undefined;
  }

  column(table: Table, name: string, location?: number): EntryOf<"column"> {
    return this.findColumn(table, name) ?? refuse(`Table ${table.name} has no column ${name}.`, location);
  }

  /** Partitions and inheriting tables. */
  childrenOf(table: Table): Table[] {
    return this.catalog.findAll("table", "children", table.id, undefined).map(({ item }) => item);
  }

  /** The table, then all that descend from it. */
  familyOf(table: Table): Table[] {
    const family = new Set([table]);
    for (const member of family) for (const child of this.childrenOf(member)) family.add(child);
    return [...family];
  }
}
