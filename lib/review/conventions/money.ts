import { contextOf, type ColumnSite } from "@/lib/lint/context";
import { holdsMoney } from "@/lib/lint/meaning";
import { combine, type Patch } from "@/lib/schema/edits/edit";
import type { Column, ColumnDefault, Design, Id } from "@/lib/schema/model";
import { addedColumn, columnName, eachTable, patchColumns, tablesIn, type Convention } from "./convention";

const MINOR_SUFFIX = / (in )?(minor|cents)$/;

export function moneyColumns(design: Design, only?: ReadonlySet<Id>): ColumnSite[] {
  const tables = new Set(tablesIn(design, only));
  return contextOf(design).columns.filter((site) => tables.has(site.table) && holdsMoney(site));
}

export function isWhole({ type }: ColumnSite): boolean {
  return type.kind === "smallint" || type.kind === "integer" || type.kind === "bigint";
}

/** A literal default in another unit: 9.99 becomes 999 with `places` of 2. */
export function shifted(value: ColumnDefault | undefined, places: number): ColumnDefault | undefined {
  if (value?.kind !== "literal") return value;
  const number = Number(`${value.value}e${places}`);
  return Number.isFinite(number) ? { kind: "literal", value: String(places > 0 ? Math.round(number) : number) } : value;
}

/** Keeps the old name if the table has the new one already. */
function renamed(design: Design, { table, column }: ColumnSite, words: string): string {
  const name = columnName(design, words);
  return table.columns.some((other) => other.name === name) ? column.name : name;
}

export function inMinorUnits(design: Design, site: ColumnSite): Patch<Column> {
  const name = MINOR_SUFFIX.test(site.words) ? site.column.name : renamed(design, site, `${site.words} minor`);
  return { name, type: { kind: "bigint" }, default: shifted(site.column.default, 2) };
}

export const minorUnits: Convention = (only) => (design) => {
  const others = moneyColumns(design, only).filter((site) => !isWhole(site));
  return patchColumns(new Map(others.map((site) => [site.column.id, inMinorUnits(design, site)])))(design);
};

export const decimalMoney: Convention = (only) => (design) => {
  const asDecimal = (site: ColumnSite): Patch<Column> => ({
    type: { kind: "decimal", precision: 19, scale: 4 },
    ...(MINOR_SUFFIX.test(site.words) && {
      name: renamed(design, site, site.words.replace(MINOR_SUFFIX, "")),
      default: shifted(site.column.default, -2),
    }),
  });
  const others = moneyColumns(design, only).filter(({ type }) => type.kind !== "decimal");
  return patchColumns(new Map(others.map((site) => [site.column.id, asDecimal(site)])))(design);
};

export function namesCurrency(columns: readonly Column[]): boolean {
  return columns.some(({ name }) => /currency/i.test(name));
}

const currencies = eachTable((table, design) => {
  if (namesCurrency(table.columns)) return {};
  const currency = addedColumn(design, table, "currency", {
    type: { kind: "varchar", length: 3 },
    nullable: false,
    comment: "ISO 4217 code.",
  });
  return { columns: [...table.columns, currency] };
});

export const moneyWithCurrency: Convention = (only) => (design) => {
  const holders = new Set(moneyColumns(design, only).map(({ table }) => table.id));
  return combine(decimalMoney(only), currencies(holders))(design);
};
