import { noCase } from "change-case";
import { baseType, isNumberType } from "@/lib/dialects/postgresql/write/columns";
import { isUnique, uniqueColumnSets } from "@/lib/schema/keys";
import { groupBy, type Lookup } from "@/lib/schema/lookup";
import type { Column, Id, Table } from "@/lib/schema/model";
import { idsInSql } from "@/lib/schema/references";
import { conditionsOf, type Access, type Condition } from "./shape/shape";
import { sizerOf, tenantColumnOf, trialRowsOf } from "./sizes";
import { spanOf } from "./span";
import { constantOf } from "./sql/syntax";

/** What a live database knows of its own rows, by the design's ids. */
export interface Statistics {
  rows: Map<Id, number>;
  /** `distinct` is a count, or below zero a share of the rows, as in pg_stats. */
  columns: Map<Id, { nullShare: number; distinct: number; shares?: [string, number][] }>;
  /** How often each index has been read. */
  scans: Map<Id, number>;
}

/** How a column's values are spread over a trial's rows. */
export interface Spread {
  nullShare: number;
  distinct: number;
  /** For a column of few values: each with its share of the rows that are not null. */
  shares?: [value: string, share: number][];
  /** For a number, or a time in days. */
  span?: [number, number];
  /** The column that it refers to. The columns of one relation take their values from one row. */
  parent?: { relationId: Id; table: Table; column: Column };
}

export interface Profile {
  expectedRows: (table: Table) => number;
  isGuessed: (table: Table) => boolean;
  trialRows: (table: Table) => number;
  spread: (table: Table, column: Column) => Spread;
  /** All that the workload asks of a column, alone or in an expression. */
  conditions: (column: Column) => readonly Condition[];
  /** The share of a table's rows that meet a condition. */
  selectivity: (table: Table, condition: Condition) => number;
}

const FEW_VALUES =
  /(^| )(status|state|type|kind|role|priority|level|severity|visibility|tier|plan|gender|stage|rating)$/;
const SOME_VALUES =
  /(^| )(category|currency|country|region|action|event|channel|source|method|lang|language|locale|queue|brand|color)( code| name)?$/;
const RARE_VALUE =
  /pend|fail|queue|open|new|draft|error|retry|process(ing)?$|wait|cancel|refund|suspend|ban|due|owner|admin|urgent|critical|flag|run|sched|trial|unpaid|inactive|review|lock|spam|progress|disput|expir/i;
const USUAL_VALUE =
  /^(active|delivered|completed?|done|published|succe\w+|closed|sent|approved|member|public|resolved|processed)$/i;
const USUALLY_TRUE =
  /(^| )(active|enabled|published|visible|verified|valid|public|available|approved|processed|sent|read|done|completed|paid|delivered|confirmed|success|resolved|stock)$/;
const USUALLY_NULL =
  /(^| )(deleted|archived|revoked|cancell?ed|banned|suspended|discarded|disabled|removed|locked|failed|flagged|refunded|error)( |$)/;
const SHARES: Partial<Record<Condition["kind"], number>> = { range: 0.04, exclude: 0.9, member: 0.02 };

/** A list that is read a page at a time is taken to have this many rows, where the sizes do not say. */
const PAGED_ROWS = 60;

/** Work that waits is rare beside work that is done. */
function sharesOf(values: readonly string[]): [string, number][] {
  const weights = values.map((value) => (USUAL_VALUE.test(value) ? 20 : RARE_VALUE.test(value) ? 1 : 5));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return values.map((value, at) => [value, (weights[at] ?? 0) / total]);
}

/** The values that `CHECK (status IN (...))` allows. */
function checkedValues({ checks }: Table, column: Column): string[] {
  const texts = checks
    .filter(({ sql }) => idsInSql(sql).every((id) => id === column.id))
    .map(({ sql }) => sql.filter((part) => typeof part === "string").join(""));
  const list = texts.find((text) => /\b(IN|ANY)\b/i.test(text) && !/\bNOT\b/i.test(text)) ?? "";
  return [...list.matchAll(/'([^']*)'/g)].map(([, value = ""]) => value);
}

function fewValues(lookup: Lookup, table: Table, column: Column, asked: string[]): Spread["shares"] {
  const { type, array } = baseType(lookup, column);
  const name = noCase(column.name);
  if (array) return undefined;
  if (type.kind === "enum") return sharesOf(lookup.enum(type.enumId)?.values.map((value) => value.name) ?? []);
  if (type.kind === "boolean") {
    const share = USUALLY_TRUE.test(name) ? 0.95 : 0.05;
    return [
      ["true", share],
      ["false", 1 - share],
    ];
  }
  if (!["text", "varchar", "char"].includes(type.kind)) return undefined;
  const checked = checkedValues(table, column);
  if (checked.length > 1) return sharesOf(checked);
  const count = FEW_VALUES.test(name) ? 7 : SOME_VALUES.test(name) ? 30 : 0;
  const others = Array.from({ length: Math.max(count - asked.length, 3) }, (_, at) => at.toString(36));
  return count > 0 ? sharesOf([...new Set([...asked, ...others])]) : undefined;
}

/** `today` is in days since 1970. */
export function profileOf(
  lookup: Lookup,
  accesses: readonly Access[],
  today: number,
  statistics?: Statistics,
): Profile {
  const known = (table: Table): number | undefined => table.expectedRows ?? statistics?.rows.get(table.id);
  const expectedRows = sizerOf(lookup, known);
  const tableCount = new Set(accesses.map(({ table }) => table)).size;
  const trialRows = (table: Table): number => trialRowsOf(table, expectedRows(table), tableCount);
  const asked = accesses
    .flatMap(conditionsOf)
    .flatMap((condition) => condition.term.columns.map(({ id }) => ({ id, condition })));
  const byColumn = groupBy(asked, ({ id }) => id);
  const conditions = (column: Column): Condition[] => byColumn.get(column.id)?.map(({ condition }) => condition) ?? [];

  const pagedBy = accesses.flatMap(({ isLimited, order, conditions: all }) =>
    isLimited && order.length > 0 ? all : [],
  );
  const paged = new Set(pagedBy.flatMap(({ kind, isJoin, term }) => (kind === "equal" && !isJoin ? term.columns : [])));

  function parentOf(table: Table, { id }: Column): Spread["parent"] {
    for (const { id: relationId, columnIds, target } of lookup.relationsFrom(table.id)) {
      const column = target.kind === "table" && lookup.column(target.columnIds[columnIds.indexOf(id)] ?? "");
      const parent = column && lookup.tableOfColumn(column.id);
      if (column && parent) return { relationId, table: parent, column };
    }
    return undefined;
  }

  function distinctOf(table: Table, column: Column, parent: Spread["parent"]): number {
    const rows = trialRows(table);
    if (parent) {
      // As many rows to a parent as in the real table, unless that leaves too few parents to tell apart.
      const parents = trialRows(parent.table);
      const inProportion = (rows * expectedRows(parent.table)) / Math.max(expectedRows(table), 1);
      const mostParents = paged.has(column) && known(parent.table) === undefined ? rows / PAGED_ROWS : parents;
      return Math.min(parents, Math.max(Math.min(inProportion, mostParents), 100));
    }
    const name = noCase(column.name);
    if (column === tenantColumnOf(table)) return 100;
    const isInKey = uniqueColumnSets(table).some((ids) => ids.includes(column.id));
    if (!isInKey && FEW_VALUES.test(name)) return 8;
    return / id$/.test(name) ? rows / 10 : /(^| )city$/.test(name) ? 200 : rows / 2;
  }

  function guessSpread(table: Table, column: Column): Spread {
    const { type } = baseType(lookup, column);
    const own = conditions(column).filter(({ term }) => term.column === column);
    const constants = own.flatMap(({ kind, values }) =>
      kind === "range" ? [] : values.flatMap((value) => constantOf(value) ?? []),
    );
    const isKey = isUnique(table, [column.id]);
    const parent = parentOf(table, column);
    const shares = isKey || parent ? undefined : fewValues(lookup, table, column, [...new Set(constants)]);
    const distinct = Math.max(
      1,
      Math.round(isKey ? trialRows(table) : (shares?.length ?? distinctOf(table, column, parent))),
    );
    const isTime = type.kind === "date" || type.kind.startsWith("timestamp");
    const span = isTime || (isNumberType(type) && !isKey) ? spanOf(own, isTime, today, distinct) : undefined;
    // Whichever of NULL and NOT NULL the queries look for is the rare one, but for a mark of deletion.
    const isRarelySet =
      USUALLY_NULL.test(noCase(column.name)) ||
      (own.some(({ operator }) => operator === "IS NOT NULL") && !own.some(({ kind }) => kind === "null") && !parent);
    const isOptional = column.nullable && !table.primaryKey?.columnIds.includes(column.id);
    return { nullShare: isOptional ? (isRarelySet ? 0.95 : 0.04) : 0, distinct, shares, span, parent };
  }

  const spreads = new Map<Id, Spread>();
  function spread(table: Table, column: Column): Spread {
    const remembered = spreads.get(column.id);
    if (remembered) return remembered;
    const found = guessSpread(table, column);
    const real = statistics?.columns.get(column.id);
    if (real) {
      const count = real.distinct < 0 ? -real.distinct * trialRows(table) : Math.min(real.distinct, trialRows(table));
      Object.assign(found, {
        nullShare: real.nullShare,
        distinct: Math.max(1, Math.round(count)),
        shares: real.shares,
      });
    }
    spreads.set(column.id, found);
    return found;
  }

  function selectivity(table: Table, { kind, term, operator, values }: Condition): number {
    if (!term.column) return SHARES[kind] ?? 0.005;
    const { nullShare, distinct, shares } = spread(table, term.column);
    if (kind === "null") return nullShare;
    if (operator === "IS NOT NULL") return 1 - nullShare;
    if (kind !== "equal" && kind !== "list" && kind !== "exclude") return SHARES[kind] ?? 0.005;
    const truth = /TRUE|FALSE/.exec(operator)?.[0].toLowerCase();
    const isBoolean = shares?.some(([value]) => value === "true");
    const spelled = (text?: string): string | undefined =>
      isBoolean && text ? String(/^(t|true|1)$/.test(text)) : text;
    const wanted = truth ? [truth] : values.map((value) => spelled(constantOf(value)));
    const each = wanted.map((value) => shares?.find(([other]) => other === value)?.[1] ?? 1 / distinct);
    const share = Math.min(1, each.reduce((sum, part) => sum + part, 0) || 1 / distinct);
    return (1 - nullShare) * (kind === "exclude" ? 1 - share : share);
  }

  return { expectedRows, isGuessed: (table) => known(table) === undefined, trialRows, spread, conditions, selectivity };
}
