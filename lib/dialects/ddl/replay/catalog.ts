import { PRIMARY_STORE_ID } from "@/lib/schema/create";
import { createIdSource } from "@/lib/schema/ids";
import { LIMITS, type SourceKind } from "@/lib/schema/kinds";
import type { Domain, Enum, Id, Namespace, Sequence } from "@/lib/schema/model";
import type { Notice, Place } from "@/lib/schema/outcome";
import { isMysql, type Engine } from "../engine";
import type { Name } from "../text/cursor";
import type { Token } from "../text/token";
import { LimitError, PresenceError, type Address, type TableDraft, type TargetDraft } from "./table-draft";

/** A view, trigger or routine. Its names are resolved when the script ends, since it may name what comes after it. */
export interface SourceDraft extends Address {
  id: Id;
  kind: SourceKind;
  /** What `DROP` calls it. */
  word: string;
  tokens: Token[];
  bodyAt: number;
  /** The table or view that it is on, and where that name stands. */
  on?: { id: Id; from: number; length: number };
  comment?: string;
  followUps: string[];
}

export function keyOf({ schema, name }: Address): string {
  return `${schema}\0${name}`.toLowerCase();
}

export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** The schema as the statements so far have left it. */
export class Catalog {
  readonly ids = createIdSource();
  readonly mysql: boolean;
  readonly notices: Notice[] = [];
  readonly tables = new Map<Id, TableDraft>();
  readonly namespaces = new Map<string, Namespace>();
  readonly enums = new Map<Id, Enum>();
  readonly domains = new Map<string, Domain>();
  readonly domainsById = new Map<Id, Domain>();
  readonly sequences = new Map<string, Sequence>();
  readonly sources = new Map<string, SourceDraft>();
  /** The keys in `sources` of the triggers and indexes on each table or view. */
  readonly attached = new Map<Id, string[]>();
  /** The foreign keys that point at each table. */
  readonly incoming = new Map<string, TargetDraft[]>();
  /** The table that last had an index or constraint of each name. */
  readonly owners = new Map<string, Id>();
  /** Tables that are no part of the design, such as temporary ones. Statements about them are passed over. */
  readonly passedOver = new Set<string>();
  /** MySQL: the database that the design stands for, and the one in use. */
  home: string | undefined;
  current = "";
  /** SQLite: a table's new name does not reach views, triggers and foreign keys. */
  legacyAlterTable = false;
  placeOf: (offset?: number) => Place = () => ({});
  private readonly tableIds = new Map<string, Id[]>();
  private readonly tallies = new Map<string, { notice: Notice; count: number }>();

  constructor(readonly engine: Engine) {
    this.mysql = isMysql(engine.id);
  }

  notify(level: Notice["level"], message: string, start?: number): void {
    this.notices.push({ level, message, ...this.placeOf(start) });
  }

  /** One notice, at the first place, for what may come thousands of times. */
  tally(level: Notice["level"], message: string): void {
    const tally = this.tallies.get(message);
    if (tally) tally.notice.message = `${message} (${++tally.count} statements)`;
    else {
      this.notify(level, message);
      this.tallies.set(message, { notice: this.notices.at(-1) as Notice, count: 1 });
    }
  }

  use(database: string): void {
    if (!this.tables.size || this.home === undefined) this.home = database;
    this.current = this.address({ qualifier: database, name: "" }).schema;
  }

  address({ qualifier, name }: Omit<Name, "start">, fallback = this.current): Address {
    if (qualifier === undefined) return { schema: fallback, name };
    const own = this.mysql ? this.home : this.engine.defaultNamespace;
    const isOwn = this.engine.id === "sqlite" || qualifier.toLowerCase() === own?.toLowerCase();
    return { schema: isOwn ? "" : qualifier, name };
  }

  /** The fields that place an object in the design. */
  placement({ schema, name }: Address): { storeId: Id; namespaceId?: Id; name: string } {
    return { storeId: PRIMARY_STORE_ID, ...(schema && { namespaceId: this.namespace(schema).id }), name };
  }

  namespace(name: string): Namespace {
    const key = name.toLowerCase();
    const namespace = this.namespaces.get(key) ?? { id: this.ids("namespace", key), storeId: PRIMARY_STORE_ID, name };
    this.namespaces.set(key, namespace);
    return namespace;
  }

  /** Case counts only where it tells two tables apart, which it can in MySQL. */
  table(address: Address): TableDraft | undefined {
    const drafts = (this.tableIds.get(keyOf(address)) ?? []).flatMap((id) => this.tables.get(id) ?? []);
    const draft = drafts.find(({ name }) => name === address.name) ?? drafts[0];
    // A script that never says which database it is in may still name it.
    const mayBeHome =
      this.mysql && this.home === undefined && address.schema && !this.namespaces.has(address.schema.toLowerCase());
    return draft ?? (mayBeHome ? this.table({ schema: "", name: address.name }) : undefined);
  }

  requireTable(name: Name): TableDraft {
    const draft = this.table(this.address(name));
    if (!draft) throw new PresenceError(`There is no table ${name.name}.`, name.start);
    return draft;
  }

  isTaken(address: Address): boolean {
    const draft = this.table(address);
    return (
      !!draft &&
      draft.schema.toLowerCase() === address.schema.toLowerCase() &&
      (!this.mysql || draft.name === address.name)
    );
  }

  /** Adds a table, or puts a changed copy in the place of the one with its id. */
  save(draft: TableDraft): void {
    const old = this.tables.get(draft.id);
    if (!old && this.tables.size >= LIMITS.tables) {
      throw new LimitError(`There are more than ${LIMITS.tables.toLocaleString("en")} tables, which is the limit.`);
    }
    if (old) this.forgetName(old);
    this.tables.set(draft.id, draft);
    addTo(this.tableIds, keyOf(draft), draft.id);
  }

  remove(draft: TableDraft): void {
    this.forgetName(draft);
    this.tables.delete(draft.id);
    this.removeAttached(draft.id);
  }

  removeAttached(id: Id): void {
    for (const key of this.attached.get(id) ?? []) if (this.sources.get(key)?.on?.id === id) this.sources.delete(key);
  }

  /** The table that has an index or constraint of this name. */
  ownerOf(address: Address): TableDraft | undefined {
    return this.tables.get(this.owners.get(keyOf(address)) ?? "");
  }

  private forgetName(draft: TableDraft): void {
    const others = (this.tableIds.get(keyOf(draft)) ?? []).filter((id) => id !== draft.id);
    this.tableIds.set(keyOf(draft), others);
  }
}

export function sourceKey(word: string, address: Address): string {
  return `${word}\0${keyOf(address)}`;
}
