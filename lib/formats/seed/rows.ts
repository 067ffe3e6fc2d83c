import { lookupOf, type Lookup } from "@/lib/schema/lookup";
import type { Column, Design, Id, Table } from "@/lib/schema/model";
import { between, chanceFrom } from "./chance";
import { closeOptional, closeRequired, type OpenLink, type Update } from "./close-circles";
import { findRow, type Filling, type Style } from "./find-row";
import { linksOf, Parents, targetRootOf, type Link } from "./links";
import { inFillingOrder } from "./order";
import { leavesOf, type Leaf } from "./partitions";
import { RuleBook, type Row } from "./rules";
import { fieldOf, nthValue, type Field } from "./values";

export interface SeededTable {
  /** A partitioned table stands for its partitions. */
  table: Table;
  /** All but those that the database fills. */
  columns: Column[];
  /** Each value as PostgreSQL reads it from a string literal. There are fewer rows where the keys leave no room for more. */
  rows: (string | null)[][];
  /** Why there are fewer. */
  shortfall?: string;
  /** The same for tables that require each other's rows. Foreign keys hold only once all of them are filled. */
  circle?: Id;
}

export interface Seed {
  /** In an order in which they can be inserted. */
  tables: SeededTable[];
  empty: { table: Table; reason: string }[];
  /** To run after the inserts. Without them the rows are as valid, and have more nulls. */
  updates: Update[];
}

export interface SeedOptions {
  /** Without one, values are numbered, and differ from row to row wherever they can. */
  style?: Style;
  /** The caller can load the tables of a `circle` together. Otherwise they stay empty. */
  fillsCircles?: boolean;
  /** By table id, why a table is to stay empty. */
  leftEmpty?: ReadonlyMap<Id, string>;
}

/** Every so many rows have nulls wherever they may. */
const NULL_EVERY = 4;

const PLAIN: Style = {
  seed: 0,
  value: (_field, number, draw) => (draw === 0 && number % NULL_EVERY === 0 ? null : undefined),
  parent: ({ targetName }, count, number, draw) => {
    if (draw === 0) return number % NULL_EVERY === 0 ? null : (number - 1) % count;
    const chance = chanceFrom(targetName, number, draw);
    return chance() < 0.2 ? null : between(chance, 0, count - 1);
  },
};

function isFilledByDatabase(field: Field): boolean {
  const { generated, options, default: value } = field.column;
  if (generated ?? options?.generatedAs ?? field.native === "rowversion") return true;
  return !!value && value.kind !== "application" && nthValue(field, 1) === undefined;
}

/** One pass over a design's tables. */
class Filler {
  readonly seed: Seed = { tables: [], empty: [], updates: [] };
  /** Tables in a circle that could not be closed. */
  readonly failed = new Map<Id, string>();
  private readonly filled = new Map<Id, Row[]>();
  private readonly parents = new Parents(this.filled);
  private readonly open: OpenLink[] = [];
  /** A table and those that inherit from it share their numbers, as they share their counters. */
  private readonly numbers = new Map<Id, number>();

  constructor(
    private readonly lookup: Lookup,
    private readonly rowsPerTable: number,
    private readonly options: Required<SeedOptions>,
  ) {}

  private fillingOf(leaf: Leaf, book: RuleBook, base: Pick<Filling, "table" | "fields">): Filling {
    const { lookup, parents, options } = this;
    const rules = [
      ...leaf.line.flatMap((table) => book.rulesOf(table)),
      ...leaf.conditions.map((text) => book.check(text, "the bounds of a partition")),
    ];
    const all = leaf.line.flatMap((table) => linksOf(lookup, table));
    const isLate = (link: Link): boolean => {
      const target = targetRootOf(lookup, link);
      return !!target && !this.filled.has(target.id) && (!link.isRequired || options.fillsCircles);
    };
    const [links, late] = [all.filter((link) => !isLate(link)), all.filter(isLate)];
    const rows: Row[] = [];
    for (const [at, link] of late.entries()) {
      this.open.push({ table: base.table, link, others: [...links, ...late.slice(0, at)], rules, rows });
    }
    const waiting = late.flatMap(({ optionalIds, isRequired }) => (isRequired ? [] : optionalIds));
    return { ...base, rules, links, waiting, parents, style: options.style, rows };
  }

  private firstAncestorOf(table: Table): Id {
    const line = new Set([table]);
    for (const { inherits = [] } of line) line.add(this.lookup.table(inherits[0] ?? "") ?? table);
    return ([...line].at(-1) ?? table).id;
  }

  /** Deals the rows out to the table's partitions. Gives the reason why there are no more. */
  private fill(table: Table, fields: ReadonlyMap<Id, Field>): string | undefined {
    const rows: Row[] = [];
    this.filled.set(table.id, rows);
    const given =
      this.options.leftEmpty.get(table.id) ?? (table.partitionOf && "it is a partition of a table that is not filled");
    if (given) return given;
    const book = new RuleBook(this.lookup, table);
    const leaves = leavesOf(this.lookup, table).map((leaf) => ({
      ...leaf,
      filling: this.fillingOf(leaf, book, { table, fields }),
    }));
    const ancestor = this.firstAncestorOf(table);
    const first = this.numbers.get(ancestor) ?? 1;
    let reason = leaves.length > 0 ? undefined : "it has no partitions";
    while (rows.length < this.rowsPerTable) {
      const leaf = leaves[rows.length % leaves.length];
      if (!leaf) return reason;
      const row = findRow(leaf.filling, first + rows.length);
      if (typeof row === "string") {
        reason = row;
        leaves.splice(leaves.indexOf(leaf), 1);
        continue;
      }
      for (const rule of leaf.filling.rules) rule.note?.(row, true);
      leaf.filling.rows.push(row);
      for (const { id } of leaf.line) (this.filled.get(id) ?? this.filled.set(id, []).get(id))?.push(row);
      this.numbers.set(ancestor, first + rows.length);
    }
    return undefined;
  }

  run(): void {
    const { lookup, parents, seed } = this;
    const made = inFillingOrder(lookup).flatMap((circle) =>
      circle.map((table) => {
        const all = table.columns.map((column) => fieldOf(lookup, table, column));
        const fields = new Map(
          all.filter((field) => !isFilledByDatabase(field)).map((field) => [field.column.id, field]),
        );
        const columns = Array.from(fields.values(), ({ column }) => column);
        return { table, columns, shortfall: this.fill(table, fields), circle: circle[1] && circle[0]?.id };
      }),
    );
    const isFirm = ({ link }: OpenLink): boolean => link.isRequired || link.optionalIds.length === 0;
    for (const open of this.open.filter(isFirm)) {
      if (!closeRequired(lookup, open, parents) && open.link.isRequired)
        this.failed.set(open.table.id, `it needs a row in ${open.link.targetName}`);
    }
    for (const { table, columns, shortfall, circle } of made) {
      const rows = (this.filled.get(table.id) ?? []).map((row) => columns.map(({ id }) => row.get(id) ?? null));
      if (rows.length === 0) seed.empty.push({ table, reason: shortfall ?? "no rows were asked for" });
      else seed.tables.push({ table, columns, rows, ...(shortfall && { shortfall }), ...(circle && { circle }) });
    }
    seed.updates = this.open.flatMap((open) =>
      isFirm(open) ? [] : closeOptional(lookup, open, parents, this.options.style),
    );
  }
}

/** Rows that keep to a design's types, keys, checks, partitions and foreign keys. The same design gives the same rows. */
export function generateRows(design: Design, rowsPerTable: number, options: SeedOptions = {}): Seed {
  const { style = PLAIN, fillsCircles = false, leftEmpty = new Map<Id, string>() } = options;
  const filler = new Filler(lookupOf(design), rowsPerTable, { style, fillsCircles, leftEmpty });
  filler.run();
  if (filler.failed.size === 0) return filler.seed;
  return generateRows(design, rowsPerTable, { ...options, leftEmpty: new Map([...leftEmpty, ...filler.failed]) });
}
