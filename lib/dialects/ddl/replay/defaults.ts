import type { ColumnDefault, ColumnType } from "@/lib/schema/model";
import { Cursor } from "../text/cursor";
import { isName, textOf, unwrapped, type Token } from "../text/token";
import { baseTypeOf, booleanOf, isNumberType, isTextType, literalSql, NUMBER_TEXT } from "../values";
import { keyOf, type Catalog } from "./catalog";

const NOW = /^(current_timestamp|now|localtime|localtimestamp|getdate)(?:\((\d?)\))?$/;
const OTHER_NOW = /^(sysdatetime|sysutcdatetime|sysdatetimeoffset|getutcdate)\(\)$/;
const OTHER_UUID = /^(newsequentialid|uuid_v4|uuid_v7)\(\)$/;

export interface DefaultReading {
  value?: ColumnDefault;
  /** SQLite keeps a default as it was typed, so a spelling other than ours is kept too. */
  spelling?: string;
}

function compact(text: string): string {
  return text.replace(/\s+/g, "").toLowerCase();
}

function literalIn(catalog: Catalog, tokens: Token[], type: ColumnType): string | undefined {
  const [first] = tokens;
  const strings = catalog.mysql && /^(DATE|TIME|TIMESTAMP|_\w+)$/.test(first?.key ?? "") ? tokens.slice(1) : tokens;
  const text = tokens.map(({ raw }) => raw).join("");
  let value: string | undefined;
  if (strings.length && strings.every(({ kind }) => kind === "string"))
    value = strings.map((token) => token.value).join("");
  else if (type.kind === "boolean") value = /^b'[01]'$/i.test(text) ? text[2] : text;
  else if (NUMBER_TEXT.test(text)) value = isNumberType(type) || isTextType(type) ? text : undefined;
  else if (catalog.engine.id === "sqlite" && tokens.length === 1 && isName(first)) {
    value = /^(CURRENT_\w+|TRUE|FALSE)$/.test(first.key) ? undefined : first.value;
  }
  return type.kind === "boolean" && value !== undefined ? booleanOf(value) : value;
}

function sequenceIn(catalog: Catalog, tokens: Token[]): ColumnDefault | undefined {
  const cursor = new Cursor(tokens, catalog.engine.id);
  if (!cursor.accept("NEXT", "VALUE", "FOR") && !cursor.accept("NEXTVAL", "(")) return undefined;
  const name = cursor.qualifiedName("a sequence");
  cursor.accept(")");
  const sequence =
    catalog.sequences.get(keyOf(catalog.address(name))) ?? catalog.sequences.get(keyOf({ ...name, schema: "" }));
  return sequence && cursor.done ? { kind: "sequence", sequenceId: sequence.id } : undefined;
}

function functionIn({ engine }: Catalog, text: string, type: ColumnType): ColumnDefault | undefined {
  const call = compact(text);
  if (call === compact(engine.uuid)) return { kind: "uuid" };
  if (OTHER_UUID.test(call)) return { kind: "uuid", native: call };
  // SQLite has no now(), though it accepts the call until a row needs it.
  if (engine.id === "sqlite" && call !== "current_timestamp") return undefined;
  const now = NOW.exec(call);
  if (!now && !OTHER_NOW.test(call)) return undefined;
  const precision = now?.[2] && now[2] !== "0" ? `(${now[2]})` : "";
  const spelling = now ? `CURRENT_TIMESTAMP${precision}` : call.toUpperCase();
  return spelling === engine.now(type) ? { kind: "now" } : { kind: "now", native: spelling };
}

export function readDefault(catalog: Catalog, written: Token[], columnType: ColumnType): DefaultReading {
  const { engine } = catalog;
  const tokens = unwrapped(written);
  const text = textOf(tokens);
  const keepsSpelling = engine.id === "sqlite";
  if (tokens.length === 1 && tokens[0]?.key === "NULL") return { spelling: keepsSpelling ? "NULL" : undefined };
  const type = baseTypeOf({ domain: (id) => catalog.domainsById.get(id) }, columnType);
  const value = literalIn(catalog, tokens, type);
  if (value === undefined) {
    return {
      value: functionIn(catalog, text, type) ?? sequenceIn(catalog, tokens) ?? { kind: "expression", sql: [text] },
    };
  }
  const choices = type.kind === "enum" ? (catalog.enums.get(type.enumId)?.values ?? []) : [];
  const choice =
    choices.find(({ name }) => name === value) ??
    choices.find(({ name }) => name.toLowerCase() === value.toLowerCase());
  if (choice) return { value: { kind: "enumValue", valueId: choice.id } };
  const isOurs = literalSql(engine, value, type).toLowerCase() === text.toLowerCase();
  return { value: { kind: "literal", value }, spelling: keepsSpelling && !isOurs ? text : undefined };
}
