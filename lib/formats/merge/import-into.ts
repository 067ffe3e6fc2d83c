import { findDialect } from "@/lib/dialects/registry";
import { emptyDesign, primaryStore } from "@/lib/schema/create";
import { changeTables, patched } from "@/lib/schema/edits/edit";
import { originOf } from "@/lib/schema/edits/review-notes";
import { findById, lookupOf, targetTableId } from "@/lib/schema/lookup";
import { likelyRenames, type LikelyRename, type Rename } from "@/lib/schema/match";
import type { Design, Id } from "@/lib/schema/model";
import { succeed, type Notice, type Outcome, type Reading } from "@/lib/schema/outcome";
import { designFormat } from "../design";
import type { Import } from "../import";
import { findFormat } from "../registry";
import { alignImported, withNewIds } from "./align";
import { carryBack } from "./carry-back";
import { isEditable } from "./editable";
import { objectsOf } from "./objects";
import { renameKey } from "./rename-key";
import { TextDraft } from "./text-draft";

/** `add` takes what the file has and removes nothing; `match` also removes what the file could have and has not. */
export type ImportMode = "add" | "match";

export interface ImportChoices {
  mode: ImportMode;
  /** The questions that were answered with yes. */
  renames: readonly Rename[];
}

export interface ImportPlan {
  design: Design;
  /** Answered or not. A table's columns are asked about once the table is known to be the same one. */
  questions: LikelyRename[];
}

const isBlank = ({ tables, enums, sources }: Design): boolean => tables.length + enums.length + sources.length === 0;

/** Converts what was read to the database of the design that it is to meet. */
async function inDialectOf(design: Design, read: Design): Promise<Reading> {
  const dialect = findDialect(primaryStore(design).kind);
  if (!dialect || dialect.id === primaryStore(read).kind) return { design: read, notices: [] };
  return (await import("@/lib/dialects/convert")).convertDialect(read, dialect.id);
}

/** The design as a file in this format would have it. A format that is only read is taken to say what SQL does. */
async function asWrittenIn(formatId: string, design: Design): Promise<Design> {
  const format = [formatId, "sql"].map(findFormat).find(isEditable);
  if (!format || formatId === designFormat.id || isBlank(design)) return design;
  const base = await (await TextDraft.write(format, design, "base")).base();
  return base.ok ? (await inDialectOf(design, base.value.design)).design : design;
}

/** A file adds to the layout and the review notes, and never takes from them or moves what has been placed. */
function keepingOwnParts(design: Design, base: Design, file: Design): { before: Design; after: Design } {
  const { review, layout } = emptyDesign("");
  const { conventions, options } = primaryStore(isBlank(design) ? file : base);
  const placements = file.layout.placements.map((placement) =>
    findById(design.layout.placements, placement.id)?.position
      ? patched(placement, { position: undefined, pinned: undefined })
      : placement,
  );
  const written = new Set(Object.values(design.review).flat().map(wordsOf));
  const unwritten = <Item extends object>(items: Item[]): Item[] => items.filter((item) => !written.has(wordsOf(item)));
  return {
    before: { ...base, review, layout },
    after: {
      ...file,
      name: base.name,
      stores: [patched(primaryStore(base), { conventions, options }), ...file.stores.slice(1)],
      layout: { ...file.layout, placements },
      review: {
        source: design.review.source ?? (isBlank(design) ? file.review.source : undefined),
        origin: isBlank(design) ? originOf(file.review) : design.review.origin,
        scope: design.review.scope ?? file.review.scope,
        assumptions: unwritten(file.review.assumptions),
        decisions: unwritten(file.review.decisions),
        openQuestions: unwritten(file.review.openQuestions),
        acceptedFindings: unwritten(file.review.acceptedFindings),
        queries: file.review.queries,
      },
    },
  };
}

function wordsOf(note: object | string | undefined): string {
  return JSON.stringify(typeof note === "object" ? { ...note, id: undefined } : note);
}

/** What lives in the stores that the file does not have, and the relations that reach into them. */
function inOtherStores(design: Design, file: Design): Id[] {
  const isOther = (storeId: unknown): boolean => typeof storeId === "string" && !findById(file.stores, storeId);
  const reachesOut = (tableId = ""): boolean => isOther(lookupOf(design).table(tableId)?.storeId);
  const tables = design.tables.filter(({ storeId }) => isOther(storeId));
  const enums = design.enums.filter(({ storeId }) => isOther(storeId));
  const crossing = design.relations.filter((it) => reachesOut(it.tableId) || reachesOut(targetTableId(it)));
  return [
    ...objectsOf({ ...emptyDesign(""), stores: design.stores.slice(1), tables, enums }).keys(),
    ...[...objectsOf(design)].flatMap(([id, { item }]) => (isOther(item.storeId) ? [id] : [])),
    ...crossing.flatMap(({ id, columnIds }) => [id, ...columnIds]),
  ];
}

/** When only adding, a file that has no comment or settings of its own leaves the design's alone. */
function keepingRemarks(base: Design, file: Design): Design {
  const known = lookupOf(base);
  const commented = changeTables((table) => ({
    comment: table.comment ?? known.table(table.id)?.comment,
    columns: table.columns.map((it) => patched(it, { comment: it.comment ?? known.column(it.id)?.comment })),
  }))(file);
  return isBlank(base) ? commented : patched(commented, { formats: base.formats });
}

/** A file and the open design that it is to be merged into, ready for any choices that the user makes. */
export class ImportInto {
  private constructor(
    private readonly design: Design,
    private readonly base: Design,
    private readonly file: Design,
    /** What converting the file to the design's database loses. */
    readonly notices: Notice[],
  ) {}

  /** The ids of new objects are derived from `seed`. */
  static async prepare(design: Design, file: Pick<Import, "design" | "format">, seed: string): Promise<ImportInto> {
    const converted = await inDialectOf(design, file.design);
    const base = await asWrittenIn(file.format, design);
    return new ImportInto(design, base, withNewIds(converted.design, seed), converted.notices);
  }

  plan({ mode, renames }: ImportChoices): Outcome<ImportPlan> {
    const { design, base, file } = this;
    const confirmed = new Set(renames.map(renameKey));
    const questions = new Map<string, LikelyRename>();
    let aligned: Outcome<Design> | undefined;
    for (let applied = -1; ;) {
      const accepted = [...questions].flatMap(([key, question]) => (confirmed.has(key) ? [question] : []));
      if (aligned && accepted.length === applied) break;
      applied = accepted.length;
      aligned = alignImported(base, file, accepted);
      if (!aligned.ok) return aligned;
      for (const question of likelyRenames(base, aligned.value)) questions.set(renameKey(question), question);
    }
    if (!aligned.ok) return aligned;

    const later = mode === "add" ? keepingRemarks(base, aligned.value) : aligned.value;
    const spared = new Set(mode === "add" ? objectsOf(base).keys() : inOtherStores(design, later));
    const merged = carryBack(design, { ...keepingOwnParts(design, base, later), spared });
    return succeed({ design: merged, questions: [...questions.values()] });
  }
}
