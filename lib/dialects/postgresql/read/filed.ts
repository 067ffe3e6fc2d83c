import type { Entry, Filing, Space } from "./entries";

/** Nearly every name has one entry, and a set for each would double the memory. */
type Names = Map<string, Entry | Set<Entry>>;

/** Entries by space, scope and name. Those under one name keep the order of their filing. */
export class Filed {
  private readonly spaces: Partial<Record<Space, Map<string, Names>>> = {};

  private namesIn(filing: Filing): Names | undefined {
    return this.spaces[filing[0]]?.get(filing[1] ?? "");
  }

  first(filing: Filing): Entry | undefined {
    const found = this.namesIn(filing)?.get(filing[2] ?? "");
    return found instanceof Set ? found.values().next().value : found;
  }

  all(filing: Filing): Entry[] {
    const found = this.namesIn(filing)?.get(filing[2] ?? "");
    return found instanceof Set ? [...found] : found ? [found] : [];
  }

  add(filing: Filing, entry: Entry): void {
    let names = this.namesIn(filing);
    if (!names) (this.spaces[filing[0]] ??= new Map()).set(filing[1] ?? "", (names = new Map()));
    const name = filing[2] ?? "";
    const found = names.get(name);
    if (found instanceof Set) found.add(entry);
    else names.set(name, found ? new Set([found, entry]) : entry);
  }

  /** Tells whether the entry was there. */
  delete(filing: Filing, entry: Entry): boolean {
    const [names, name] = [this.namesIn(filing), filing[2] ?? ""];
    const found = names?.get(name);
    return found instanceof Set ? found.delete(entry) : found === entry && !!names?.delete(name);
  }
}
