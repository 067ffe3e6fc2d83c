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
import { Filed } from "./filed";
import { BeyondLimits, refuse } from "./refusal";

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
  private readonly filed = new Filed();
  /** Who has ever referred to an id, perhaps more than once. `usersOf` checks that they still do. */
  private readonly users = new Map<Id, Entry[]>();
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
    return this.filed.first(filing);
  }

  findAll<Kind extends Entry["kind"]>(kind: Kind, ...filing: Filing): EntryOf<Kind>[] {
    return this.filed.all(filing).filter((entry): entry is EntryOf<Kind> => entry.kind === kind);
  }

  usersOf(id: Id): Entry[] {
    const stillUses = (entry: Entry): boolean => needsOf(entry).includes(id) || defaultNeedsOf(entry).includes(id);
    return [...new Set(this.users.get(id))].filter(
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
    // A column is filed by its name alone, and most changes are to columns.
    const staysFiled = entry.kind === "column" && !("name" in patch);
    const moved = staysFiled ? parts : [entry, ...parts];
    for (const item of moved) this.unfile(item);
    this.set(entry.item, patch);
    for (const item of moved) this.file(item);
    if (staysFiled) this.noteUses(entry);
  }

  /** For properties that are neither names nor references. */
  set<Target extends object>(target: Target, patch: Partial<Target>): void {
    for (const key in patch) {
      const before = target[key];
      this.undoSteps.push(() => (target[key] = before));
      target[key] = patch[key] as Target[typeof key];
    }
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
      const other = SHARED_SPACES.includes(filing[0]) ? undefined : this.filed.first(filing);
      if (other) refuse(`The ${describe(other)} already exists.`);
      this.filed.add(filing, entry);
      this.undoSteps.push(() => this.filed.delete(filing, entry));
    }
    this.noteUses(entry);
  }

  private noteUses(entry: Entry): void {
    for (const id of needsOf(entry)) this.noteUse(id, entry);
    for (const id of defaultNeedsOf(entry)) this.noteUse(id, entry);
  }

  private noteUse(id: Id, entry: Entry): void {
    const users = this.users.get(id);
    if (!users) this.users.set(id, [entry]);
    else if (users.at(-1) !== entry) users.push(entry);
  }

  private unfile(entry: Entry): void {
    for (const filing of filingsOf(entry)) {
      if (this.filed.delete(filing, entry)) this.undoSteps.push(() => this.filed.add(filing, entry));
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
