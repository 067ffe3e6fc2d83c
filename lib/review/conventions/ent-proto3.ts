import { contextOf, type ColumnSite } from "@/lib/lint/context";
import { holdsMoney } from "@/lib/lint/meaning";
import { combine, type Patch } from "@/lib/schema/edits/edit";
import type { Column, Design } from "@/lib/schema/model";
import { patchColumns, referringColumnIds, tablesIn, type Convention } from "./convention";
import { checkedText } from "./enums";
import { counterFor, generatedKeys, idKindOf } from "./ids";
import { inMinorUnits, shifted } from "./money";

// The profile allows int32, int64, bool, string and arrays of them. Each substitution is explained in its column's
// comment, which reaches the database, the generated code and the brief.

const EXPLANATION = /In place of (.+?), for ent-proto3: (.+)$/;
const DEFAULT_SCALE = 6;

export function substitutionOf({ comment = "" }: Column): { was: string; reason: string } | undefined {
  const [, was, reason] = EXPLANATION.exec(comment) ?? [];
  return was && reason ? { was, reason } : undefined;
}

type Substitute = [patch: Patch<Column>, reason: string];

const INT64: Patch<Column> = { type: { kind: "bigint" }, default: undefined, touchedBy: undefined };
const STRING: Patch<Column> = { type: { kind: "text" } };

function substituteFor(design: Design, site: ColumnSite): Substitute | undefined {
  const { type, column } = site;
  switch (type.kind) {
    case "timestamp":
    case "timestamptz":
    case "date":
      return [INT64, "Unix time in seconds, set by the application, since proto3 has no scalar for time."];
    case "time":
    case "interval":
      return [INT64, "a number of seconds, since proto3 has no scalar for time."];
    case "decimal":
    case "real":
    case "double": {
      if (holdsMoney(site)) return [inMinorUnits(design, site), "minor units, such as cents, which add up exactly."];
      const scale = (type.kind === "decimal" ? type.scale : undefined) ?? DEFAULT_SCALE;
      const reason = `the value times 10^${scale}, which still sorts and sums.`;
      return [{ ...INT64, default: shifted(column.default, scale) }, reason];
    }
    case "smallint":
      return [{ type: { kind: "integer" } }, "an int32, the narrowest integer in proto3."];
    case "enum":
      return [{}, "stable strings, so that no client depends on the order of the values."];
    case "uuid":
      return [{ type: { kind: "varchar", length: 36 }, default: undefined }, "the UUID as a string."];
    case "json":
      return [STRING, "JSON in a string, which the database neither checks nor searches."];
    case "binary":
      return [{ ...STRING, default: undefined }, "Base64 in a string."];
    case "other":
      return [{ ...STRING, default: undefined }, "the value's text form."];
    default:
      return undefined;
  }
}

const KEY_REASON = "an int64 counter, which ent and proto3 carry as one scalar.";

function substitute(withJson: boolean): Convention {
  return (only) => (design) => {
    const { columns, typeOf } = contextOf(design);
    const tables = new Set(tablesIn(design, only));
    const referring = referringColumnIds(design);
    const keys = new Set(generatedKeys(design, only).map(({ key }) => key));
    const patches = columns.flatMap((site): [string, Patch<Column>][] => {
      const { table, column, engine, type } = site;
      if (!tables.has(table) || referring.has(column.id) || (type.kind === "json" && !withJson)) return [];
      const isUuidKey = keys.has(column) && idKindOf(column) !== "counter";
      const found: Substitute | undefined = isUuidKey ? [counterFor(engine), KEY_REASON] : substituteFor(design, site);
      if (!found || (type.kind === "enum" && substitutionOf(column))) return [];
      const explanation = `In place of ${typeOf(column)}, for ent-proto3: ${found[1]}`;
      return [[column.id, { ...found[0], comment: [column.comment, explanation].filter(Boolean).join(" ") }]];
    });
    return combine(patchColumns(new Map(patches)), checkedText(only))(design);
  };
}

/** JSON is left for its own question, where the team gives it columns or a table, or accepts a string. */
export const entProto3 = substitute(false);
export const entProto3WithJson = substitute(true);
