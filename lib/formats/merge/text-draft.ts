import { findDialect } from "@/lib/dialects/registry";
import { emptyDesign, primaryStore } from "@/lib/schema/create";
import { STORE_LABELS } from "@/lib/schema/kinds";
import { lookupOf } from "@/lib/schema/lookup";
import type { Design } from "@/lib/schema/model";
import { fail, succeed, type Notice, type Outcome, type Problem, type Reading } from "@/lib/schema/outcome";
import { oneStore } from "@/lib/schema/stores";
import { alignTyped, alignWritten, withNewIds } from "./align";
import { carryBack } from "./carry-back";
import { changedSpan } from "./changed-span";
import type { EditableFormat } from "./editable";
import { keepRuleNames } from "./rule-names";
import type { Difference } from "./three-way";

export interface Accepted {
  /** From the design that the last valid text stood for to the one that this text does. */
  difference: Difference;
  /** What the reader has to say about the edit, leaving out what it said of the text as written. */
  notices: Notice[];
}

interface Version {
  text: string;
  reading: Design;
  design: Design;
}

function differInOneWord(before: string, after: string): boolean {
  const { removed, added } = changedSpan(before, after);
  return !/\S\s+\S/.test(removed) && !/\S\s+\S/.test(added);
}

/** Readers take a foreign key to an unknown table as pointing outside the file. While typing, it is a slip. */
function unknownTargets(base: Design, reading: Design, text: string): Problem[] {
  const externals = ({ relations }: Design): { namespace?: string; name: string }[] =>
    relations.flatMap(({ target }) => (target.kind === "external" ? [target] : []));
  const label = ({ namespace, name }: { namespace?: string; name: string }): string => `${namespace}.${name}`;
  const known = new Set(externals(base).map(label));
  const lookup = lookupOf(base);
  const ours = new Set(base.tables.map((table) => lookup.namespace(table.namespaceId)?.name));
  ours.add(undefined).add(findDialect(primaryStore(base).kind)?.defaultNamespace);
  const unknown = externals(reading).filter((target) => !known.has(label(target)) && ours.has(target.namespace));
  const lines = unknown.length > 0 ? text.split("\n") : [];
  return [...new Set(unknown.map(({ name }) => name))].map((name) => {
    const at = lines.findIndex((line) => /\bref/i.test(line) && line.split(/[^\p{L}\p{N}_$]+/u).includes(name));
    const place = at === -1 ? {} : { line: at + 1, column: (lines[at]?.lastIndexOf(name) ?? 0) + 1 };
    return { ...place, message: `A foreign key points at ${name}, and there is no such table.` };
  });
}

/**
 * A design as text in one format, and the edits that are made to that text. Each edit is measured against the text as
 * it was written, so what a passing state deletes comes back whole when the text has it again.
 */
export class TextDraft {
  private written?: Promise<Outcome<Reading>>;
  private latest?: Version;
  private beforeWord?: Version;
  private edits = 0;

  private constructor(
    private readonly format: EditableFormat,
    private readonly origin: Design,
    /** The part of it that the text shows. */
    private readonly shown: Design,
    private readonly seed: string,
    readonly path: string,
    readonly text: string,
    /** What the format cannot say. */
    readonly notices: Notice[],
  ) {}

  /** The ids of new objects are derived from `seed`, so no two drafts may share one. */
  static async write(format: EditableFormat, design: Design, seed: string): Promise<TextDraft> {
    const store = design.stores.find(({ kind }) => format.storeKinds?.includes(kind)) ?? primaryStore(design);
    const shown = oneStore(design, store);
    const { files, notices } = await format.write(shown, {});
    const others = design.stores
      .filter((other) => other !== store)
      .map(({ id, name }): Notice => {
        return {
          level: "info",
          objectId: id,
          message: `The store ${name} is not shown: this text is of ${store.name} alone.`,
        };
      });
    return new TextDraft(format, design, shown, seed, files[0]?.path ?? "", files[0]?.text ?? "", [
      ...others,
      ...notices,
    ]);
  }

  private async read(text: string): Promise<Outcome<Reading>> {
    const { kind } = primaryStore(this.shown);
    const outcome = await this.format.reader.read([{ path: this.path, text }], { dialect: findDialect(kind)?.id });
    // A reader may refuse a file with nothing in it, which is what an empty design is written as.
    const isEmpty = !outcome.ok && text === this.text && this.shown.tables.length === 0;
    return isEmpty ? succeed({ design: emptyDesign("", kind), notices: [] }) : outcome;
  }

  /** What the written text says, under the design's ids. */
  base(): Promise<Outcome<Reading>> {
    return (this.written ??= this.read(this.text).then((outcome) =>
      outcome.ok ? succeed({ ...outcome.value, design: alignWritten(this.shown, outcome.value.design) }) : outcome,
    ));
  }

  /** The last text that was valid, and what it says. */
  async lastValid(): Promise<Version | undefined> {
    const base = await this.base();
    return this.latest ?? (base.ok ? { text: this.text, reading: base.value.design, design: this.origin } : undefined);
  }

  /** Takes the text as it now stands. Calls must not overlap, and each difference must be applied. */
  async edit(text: string): Promise<Outcome<Accepted>> {
    const [written, previous] = [await this.base(), await this.lastValid()];
    if (!written.ok || !previous) {
      if (text === this.text) return succeed({ difference: { before: this.origin, after: this.origin }, notices: [] });
      const cause = written.ok ? "" : written.problems[0]?.message;
      return fail({ message: `This text cannot be edited until the design's problems are fixed. ${cause}` });
    }
    const { kind } = primaryStore(this.shown);
    if (text !== this.text && this.format.storeKinds?.includes(kind) === false)
      return fail({
        message: `${this.format.label} is not for ${STORE_LABELS[kind]}, so this text cannot change the design.`,
      });
    const outcome = await this.read(text);
    if (!outcome.ok) return outcome;

    const base = written.value.design;
    const said = new Set(written.value.notices.map(({ message }) => message));
    const notices = outcome.value.notices.filter(({ message }) => !said.has(message));
    const errors = notices.filter(({ level }) => level === "error");
    const problems = errors.length > 0 ? errors : unknownTargets(base, outcome.value.design, text);
    if (problems.length > 0) return fail(...problems);
    if (primaryStore(outcome.value.design).kind !== primaryStore(base).kind && outcome.value.design.tables.length > 0) {
      return fail({
        message: "This text is for another database. Use Change database, which shows what that changes.",
      });
    }

    // A half-typed name may mean something else on the way, so it is compared with the text before the word was begun.
    this.beforeWord = [this.beforeWord, previous].find((it) => it && differInOneWord(it.text, text));
    const typed = { base, previous: (this.beforeWord ?? previous).reading, oneWord: !!this.beforeWord };
    const fresh = withNewIds(outcome.value.design, `${this.seed} ${this.edits++}`);
    const aligned = text === this.text ? base : alignTyped(fresh, typed);
    // No text names the design or moves it to another store.
    const reading = { ...aligned, name: base.name, stores: base.stores };
    const design = carryBack(this.origin, { before: base, after: keepRuleNames(base, reading) });
    this.latest = { text, reading, design };
    return succeed({ difference: { before: previous.design, after: design }, notices });
  }
}
