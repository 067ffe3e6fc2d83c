import { noCase } from "change-case";
import pluralize from "pluralize";
import { isNumberType } from "@/lib/dialects/postgresql/write/columns";
import { cached } from "@/lib/schema/lookup";
import type { Column, Table } from "@/lib/schema/model";
import { between, chanceFrom, pick, type Chance } from "./chance";
import type { Style } from "./find-row";
import { DAY_MS, momentText } from "./operations";
import { fitted, isMoment, isText, listText, nthItem, roomOf, type Field } from "./values";
import { anyText, likelyText } from "./words";

/** An engine that folds names to lower case runs their words together: `jobtitle`. */
const LAST_WORD =
  /^(?!(?:candidate|mandate|(?:in)?valid|android|discount|account|prototype)$)([a-z]{3,})(name|number|title|date|code|id|address|qty|price|amount|cost|hours|type|level|count|total|url|hash|salt|year)$/;
const wordsOf = cached(({ name }: Column) => noCase(name).replace(LAST_WORD, "$1 $2"));
const nounOf = cached(({ name }: Table) => pluralize.singular(noCase(name)));

const FIRST_MOMENT = Date.UTC(2024, 0, 1);
/** Rows are made within so many days of the first moment, and changed within two months of that. */
const DAYS = 660;
const MOSTLY_UNSET = /\b(deleted|archived|cancell?ed|revoked|banned|disabled|suspended|locked|removed|failed)\b/;
const TENANT = /^(organi[sz]ation|org|tenant|workspace|team|company)$/;
/** So many rows of each table share a tenant, and point only at rows of that tenant. */
const ROWS_PER_TENANT = 5;

const NUMBERS: [RegExp, least: number, most: number][] = [
  [/\blat(itude)?$/, -60, 70],
  [/\b(lng|lon|long|longitude)$/, -170, 170],
  [/\byear$/, 1995, 2025],
  [/\bmonth$/, 1, 12],
  [/\bage$/, 18, 80],
  [/\b(rating|stars|priority|level|status|type|version)$/, 1, 5],
  [/\b(quantity|qty|seats|attempts|retries|days|hours)\b/, 1, 12],
  [/\b(cents|minor)\b/, 199, 49_999],
  [/\b(percent|percentage|pct|progress|score)\b/, 0, 100],
  [/\b(rate|ratio|discount)\b/, 0, 1],
  [/\b(salary|income|revenue|budget)\b/, 30_000, 150_000],
  [/\b(price|amount|total|subtotal|cost|fee|balance|tax|freight)\b/, 5, 500],
  [/\b(width|height)$/, 200, 2000],
  [/\b(size|bytes|milliseconds|ms)$/, 1000, 900_000],
  [/\b(count|views|likes|stock|points)$/, 0, 250],
];

/** One column of one row, with the chances that decide its value. */
interface Draw {
  field: Field;
  words: string;
  number: number;
  draw: number;
  chance: Chance;
  /** The same for all of the row's columns. */
  ofRow: Chance;
}

const seedOf = (chance: Chance): number => Math.floor(chance() * 2 ** 32);
const digits = (chance: Chance, length: number, base: number): string =>
  Array.from({ length }, () => between(chance, 0, base - 1).toString(base)).join("");

function uuid(chance: Chance): string {
  const [hex, variant] = [digits(chance, 30, 16), between(chance, 8, 11).toString(16)];
  return hex.replace(/(.{8})(.{4})(.{3})(.{3})/, `$1-$2-4$3-${variant}$4-`);
}

function moment({ words, chance, ofRow, draw }: Draw): Date {
  const made = FIRST_MOMENT + ofRow() * DAYS * DAY_MS;
  if (/\b(birth|born|dob|birthday|birthdate)\b/.test(words))
    return new Date(Date.UTC(1960) + chance() * 42 * 365 * DAY_MS);
  if (draw === 0 && /\b(created?|inserted|registered|joined)\b/.test(words)) return new Date(made);
  const isLate =
    /\b(updated?|modified|end|ends|ended|expires|expiry|due|until|to|completed|finished|closed|deleted|last|return|ship|shipped)\b/.test(
      words,
    );
  return new Date(made + ((isLate ? 10 : 0) + chance() * (isLate ? 50 : 10)) * DAY_MS);
}

function numberFor(cell: Draw): string | undefined {
  const { field, words, chance } = cell;
  if (field.table.primaryKey?.columnIds.includes(field.column.id) || /(^| )id$/.test(words)) return undefined;
  if (field.type.kind === "bigint" && / at$|\btimestamp$/.test(words))
    return String(Math.floor(moment(cell).getTime() / 1000));
  if (/^(is|has|can) /.test(words)) return String(between(chance, 0, 1));
  const [, least = 1, most = 100] = NUMBERS.find(([pattern]) => pattern.test(words)) ?? [];
  const value = least + chance() * (most - least);
  return fitted(field, value.toFixed(least < 0 ? 5 : 2));
}

/** Cuts at a word's end where it can. Text that was turned down gets the row's number. */
function withinRoom({ field, draw, number }: Draw, text: string): string | undefined {
  const room = roomOf(field);
  const marked = draw > 2 ? text.replace(/@|$/, `${text.includes(" ") ? " " : ""}${number}$&`) : text;
  if (marked.length <= room) return marked;
  return /@|:\/\//.test(marked) ? undefined : marked.slice(0, room + 1).replace(/[ ,-]+[^ ,-]*$|.$/, "");
}

function textFor(cell: Draw): string | undefined {
  const { field, chance, ofRow, draw } = cell;
  const { default: value, id } = field.column;
  const room = roomOf(field);
  const generator = value?.kind === "application" ? value.generator : value?.kind;
  if (generator === "uuid" || (room === 36 && /id$/.test(cell.words))) return fitted(field, uuid(chance));
  if (generator === "cuid") return withinRoom(cell, `c${digits(chance, 24, 36)}`);
  if (
    value?.kind === "literal" &&
    value.value &&
    draw === 0 &&
    /\b(status|state|type|kind|role|mode|level)$/.test(cell.words)
  )
    return fitted(field, value.value);
  if (/ at$|\bdate$/.test(cell.words)) return fitted(field, momentText(moment(cell)));
  const words =
    room <= 3 && /\b(country|region)$/.test(cell.words)
      ? "country code"
      : field.array
        ? pluralize.singular(cell.words)
        : cell.words;
  const likely = likelyText(
    words,
    { noun: nounOf(field.table), personSeed: seedOf(draw > 0 ? chance : ofRow) },
    seedOf(chance),
  );
  if (likely !== undefined) return withinRoom(cell, likely);
  if (value?.kind === "literal" && value.value && draw === 0 && !field.array) return fitted(field, value.value);
  const isCode = room < 8 || field.table.primaryKey?.columnIds.includes(id);
  return isCode ? digits(chance, Math.min(room, 12), 36).toUpperCase() : withinRoom(cell, anyText(seedOf(chance)));
}

function itemFor(cell: Draw): string | undefined {
  const { field, words, chance } = cell;
  const { type, column } = field;
  if (isText(type)) return textFor(cell);
  if (isNumberType(type)) return numberFor(cell);
  if (isMoment(type)) return fitted(field, momentText(moment(cell)));
  switch (type.kind) {
    case "boolean":
      return String(chance() < (MOSTLY_UNSET.test(words) ? 0.1 : /active|enabled|verified/.test(words) ? 0.85 : 0.5));
    case "uuid":
      return uuid(chance);
    case "enum":
      return pick(chance, field.lookup.enum(type.enumId)?.values ?? [])?.name;
    case "time":
      return `${String(between(chance, 0, 3) + (/end|clos|to$/.test(words) ? 16 : 7)).padStart(2, "0")}:${pick(chance, ["00", "15", "30", "45"])}:00`;
    case "json":
      // The application expects a shape, and the default is all that is known of it.
      return cell.draw > 0
        ? undefined
        : (column.default?.kind === "literal" && fitted(field, column.default.value)) || "{}";
    default:
      return undefined;
  }
}

/** Values that suit each column's name and type. A value depends on the seed, its table's and column's names, and its row. */
export function realisticStyle(seed: number, rowsPerTable: number): Style {
  const tenants = Math.ceil(rowsPerTable / ROWS_PER_TENANT);
  return {
    seed,
    value(field, number, draw) {
      const { table, column } = field;
      const words = wordsOf(column);
      const chance = chanceFrom(seed, table.name, column.name, number, draw);
      const nulls = MOSTLY_UNSET.test(words) ? 0.85 : column.default ? 0 : 0.15;
      if (draw === 0 && column.nullable && chance() < nulls) return null;
      const cell = (): Draw => ({ field, words, number, draw, chance, ofRow: chanceFrom(seed, table.name, number) });
      if (!field.array) return itemFor(cell());
      const items = Array.from(
        { length: between(chance, 1, 3) },
        (_, at) => itemFor(cell()) ?? nthItem(field, number + at) ?? [],
      );
      return listText([...new Set(items.flat())]);
    },
    parent({ relation, target, targetName, columnIds, optionalIds, isSingle }, count, number, draw) {
      const chance = chanceFrom(seed, targetName, relation.name ?? columnIds.join(), number, draw);
      if (optionalIds.length > 0 && chance() < 0.2) return null;
      if (isSingle && draw < 3) return (number - 1) % count;
      if (draw > 30 || count <= tenants) return between(chance, 0, count - 1);
      const tenant = (number - 1) % tenants;
      const isTenant = target && (target.tenancy?.kind === "root" || TENANT.test(nounOf(target)));
      return isTenant ? tenant : tenant + tenants * between(chance, 0, Math.ceil((count - tenant) / tenants) - 1);
    },
  };
}
