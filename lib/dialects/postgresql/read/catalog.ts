import { createIdSource } from "@/lib/schema/ids";
import { LIMITS } from "@/lib/schema/kinds";
import type { Domain, Id } from "@/lib/schema/model";
import {
  defaultNeedsOf,
  describe,
  filingsOf,
  needsOf,
  SHARED_SPACES,
  type Entry,
  type EntryOf,
  type Filing,
} from "./entries";
import { BeyondLimits, refuse } from "./refusal";

const keyOf = ([space, scope = "", name = ""]: Filing): string => `${space}\0${scope}\0${name}`;
const count = (number: number): string => number.toLocaleString("en-US");

/** The property of its owner that lists each kind of part. */
const LISTS: Partial<Record<Entry["kind"], string>> = {
  value: "values",
  column: "columns",
  unique: "uniques",
  check: "checks",
  exclusion: "exclusions",
  index: "indexes",
};

/** The database that a script builds. Every change goes through it, so that a statement that fails can be undone. */
export class Catalog {
  readonly newId = createIdSource();
  private readonly entries = new Map<Id, Entry>();
  private readonly filed = new Map<string, Set<Entry>>();
  /** Who has ever referred to an id. `usersOf` checks that they still do. */
  private readonly users = new Map<Id, Set<Entry>>();
  private readonly totals = { tables: 0 };
  private readonly undoSteps: (() => void)[] = [];

  get(id: Id | undefined): Entry | undefined {
    const entry = id === undefined ? undefined : this.entries.get(id);
    return entry?.dropped ? undefined : entry;
  }

  /** Also finds what has been dropped. */
  everHad(id: Id): Entry {
    const entry = this.entries.get(id);
    if (!entry) throw new Error(`The catalog never held ${id}.`);
    return entry;
  }

  getAs<Kind extends Entry["kind"]>(kind: Kind, id: Id | undefined): EntryOf<Kind> | undefined {
    const entry = this.get(id);
    return entry?.kind === kind ? (entry as EntryOf<Kind>) : undefined;
  }

  readonly domain = (id: Id): Domain | undefined => this.getAs("domain", id)?.item;

  /** In the order of their creation. */
  all(): Entry[] {
    return [...this.entries.values()].filter((entry) => !entry.dropped);
  }

  find(...filing: Filing): Entry | undefined {
    return this.filed.get(keyOf(filing))?.values().next().value;
  }

  findAll<Kind extends Entry["kind"]>(kind: Kind, ...filing: Filing): EntryOf<Kind>[] {
    return [...(this.filed.get(keyOf(filing)) ?? [])].filter((entry): entry is EntryOf<Kind> => entry.kind === kind);
  }

  usersOf(id: Id): Entry[] {
    const stillUses = (entry: Entry): boolean => needsOf(entry).includes(id) || defaultNeedsOf(entry).includes(id);
    return [...(this.users.get(id) ?? [])].filter(
      (entry) => !entry.dropped && entry.item.id !== id && stillUses(entry),
    );
  }

  add<Added extends Entry>(entry: Added): Added {
    this.entries.set(entry.item.id, entry);
    this.undoSteps.push(() => this.entries.delete(entry.item.id));
    this.file(entry);
    this.list(entry, true);
    if (this.totals.tables > LIMITS.tables) {
      throw new BeyondLimits(`The schema has more than ${count(LIMITS.tables)} tables, the most that a design holds.`);
    }
    if (entry.kind === "column" && entry.owner.columns.length > LIMITS.columnsPerTable) {
      const most = count(LIMITS.columnsPerTable);
      throw new BeyondLimits(`Table ${entry.owner.name} has more than ${most} columns, the most that a table holds.`);
    }
    return entry;
  }

  remove(entry: Entry): void {
    this.unfile(entry);
    this.list(entry, false);
    this.set(entry, { dropped: true });
  }

  /** Changes an entry's object. `parts` are the entries that are filed by something that changes with it. */
  update<Changed extends Entry>(entry: Changed, patch: Partial<Changed["item"]>, parts: Entry[] = []): void {
    for (const item of [entry, ...parts]) this.unfile(item);
    this.set(entry.item, patch);
    for (const item of [entry, ...parts]) this.file(item);
  }

  /** For properties that are neither names nor references. */
  set<Target extends object>(target: Target, patch: Partial<Target>): void {
    const before = Object.fromEntries(Object.keys(patch).map((key) => [key, target[key as keyof Target]]));
    this.undoSteps.push(() => Object.assign(target, before));
    Object.assign(target, patch);
  }

  /** A point that `undoTo` can return to. */
  mark(): number {
    return this.undoSteps.length;
  }

  undoTo(mark: number): void {
    while (this.undoSteps.length > mark) this.undoSteps.pop()?.();
  }

  commit(): void {
    this.undoSteps.length = 0;
  }

  private file(entry: Entry): void {
    for (const filing of filingsOf(entry)) {
      const key = keyOf(filing);
      const group = this.filed.get(key) ?? new Set();
      const [other] = group;
      if (other && !SHARED_SPACES.includes(filing[0])) refuse(`The ${describe(other)} already exists.`);
      this.filed.set(key, group.add(entry));
      this.undoSteps.push(() => group.delete(entry));
    }
    for (const id of [...needsOf(entry), ...defaultNeedsOf(entry)]) {
      this.users.set(id, (this.users.get(id) ?? new Set<Entry>()).add(entry));
    }
  }

  private unfile(entry: Entry): void {
    for (const filing of filingsOf(entry)) {
      const group = this.filed.get(keyOf(filing));
      if (group?.delete(entry)) this.undoSteps.push(() => group.add(entry));
    }
  }

  private list(entry: Entry, isAdded: boolean): void {
    if (entry.kind === "table") this.set(this.totals, { tables: this.totals.tables + (isAdded ? 1 : -1) });
    if (entry.kind === "primaryKey") this.set(entry.owner, { primaryKey: isAdded ? entry.item : undefined });
    const property = LISTS[entry.kind];
    if (!property || !("owner" in entry)) return;
    const items = Reflect.get(entry.owner, property) as object[];
    const at = isAdded ? items.push(entry.item) - 1 : items.indexOf(entry.item);
    if (!isAdded) items.splice(at, 1);
    this.undoSteps.push(() => (isAdded ? items.splice(at, 1) : items.splice(at, 0, entry.item)));
  }
}
