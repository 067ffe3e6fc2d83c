import type { StoreKind } from "@/lib/schema/kinds";
import type { BuiltInType } from "@/lib/schema/model";
import { fail, succeed } from "@/lib/schema/outcome";
import type { Syntax } from "./dialect";
import { syntaxFor } from "./syntaxes";

/** How a store's types are offered, typed and shown. */
export type TypeWords = Pick<Syntax, "typeChoices" | "formatType" | "parseType">;

type Kind = BuiltInType["kind"];
/** The first entry to list a portable type is how that type is shown. Its first is what the name means when typed. */
type Entry = [name: string, kinds: Kind[], hint: string];

const TEXT: Kind[] = ["text", "varchar", "char", "time", "interval"];
const TIME: Kind[] = ["timestamptz", "timestamp", "date"];
const WHOLE: Kind[] = ["bigint", "integer", "smallint"];
const VECTOR: Entry = ["vector(768)", ["other"], "An embedding of that many numbers"];

const ENTRIES: Partial<Record<StoreKind, Entry[]>> = {
  mongodb: [
    ["string", [...TEXT, "uuid"], "Text; string(80) limits its length"],
    ["objectId", ["text"], "A document's id"],
    ["int", ["integer", "smallint"], "32 bits"],
    ["long", ["bigint"], "64 bits"],
    ["double", ["double", "real"], "Floating point"],
    ["decimal", ["decimal"], "Exact, for money"],
    ["bool", ["boolean"], "True or false"],
    ["date", TIME, "A moment, in UTC"],
    ["object", ["json"], "Any document"],
    ["binData", ["binary"], "Bytes"],
  ],
  firestore: [
    ["string", [...TEXT, "uuid", "decimal"], "Text"],
    ["integer", WHOLE, "64 bits"],
    ["double", ["double", "real"], "Floating point"],
    ["boolean", ["boolean"], "True or false"],
    ["timestamp", TIME, "A moment, in UTC"],
    ["map", ["json"], "Any fields"],
    ["bytes", ["binary"], "Up to 1 MiB"],
    ["geopoint", ["other"], "Latitude and longitude"],
    ["reference", ["other"], "Another document's path"],
    VECTOR,
  ],
  redis: [
    ["string", [...TEXT, "uuid", "decimal"], "Text"],
    ["integer", WHOLE, "Can be incremented"],
    ["number", ["double", "real"], "Floating point"],
    ["boolean", ["boolean"], "True or false"],
    ["timestamp", TIME, "Unix time in milliseconds"],
    ["json", ["json"], "Any JSON"],
    ["bytes", ["binary"], "In Base64"],
  ],
  elasticsearch: [
    ["text", ["text", "varchar"], "Split into words for search"],
    ["keyword", ["text", "char", "uuid", "time", "interval"], "Matched whole: ids, tags, codes"],
    ["integer", ["integer"], "32 bits"],
    ["long", ["bigint"], "64 bits"],
    ["short", ["smallint"], "16 bits"],
    ["float", ["real"], "32-bit floating point"],
    ["double", ["double"], "64-bit floating point"],
    ["scaled_float", ["decimal"], "Fixed decimals, for prices"],
    ["boolean", ["boolean"], "True or false"],
    ["date", TIME, "A moment or a day"],
    ["flattened", ["json"], "Any object, as keywords"],
    ["binary", ["binary"], "Base64, not searchable"],
    ["search_as_you_type", ["text"], "Text for autocomplete"],
    ["geo_point", ["other"], "Latitude and longitude"],
    ["ip", ["other"], "IPv4 or IPv6"],
    ["dense_vector(768)", ["other"], VECTOR[2]],
  ],
  typesense: [
    ["string", [...TEXT, "uuid", "binary"], "Text"],
    ["int32", ["integer", "smallint"], "32 bits"],
    ["int64", ["bigint"], "64 bits"],
    ["float", ["double", "real", "decimal"], "Floating point"],
    ["bool", ["boolean"], "True or false"],
    ["timestamp", TIME, "An int64 of Unix seconds"],
    ["object", ["json"], "Any fields"],
    ["geopoint", ["other"], "Latitude and longitude"],
    VECTOR,
  ],
};

/** `vector(768)` gives `vector` and 768. */
export function splitTypeName(text: string): { name: string; size?: number } {
  const [, name = text, size] = /^(\w+) ?\(([1-9]\d{0,8})\)$/.exec(text) ?? [];
  return { name, size: size === undefined ? undefined : Number(size) };
}

function wordsFor(entries: readonly Entry[]): TypeWords {
  const named = (text: string): Entry | undefined =>
    entries.find(([name]) => splitTypeName(name).name.toLowerCase() === splitTypeName(text).name.toLowerCase());
  const usual = (kind: Kind): Entry | undefined => entries.find(([, kinds]) => kinds.includes(kind));
  return {
    typeChoices: entries.map(([text, , hint]) => ({ text, hint })),
    formatType(type) {
      if (type.kind === "other") return type.native;
      const entry = named(type.native ?? "");
      const [name = type.kind] = (entry?.[1].includes(type.kind) ? entry : usual(type.kind)) ?? [];
      return name === "string" && "length" in type && type.length ? `string(${type.length})` : name;
    },
    parseType(typed) {
      const [entry, { size }] = [named(typed.trim()), splitTypeName(typed.trim())];
      const [text = "", [kind] = []] = entry ?? [];
      const { name, size: example } = splitTypeName(text);
      if (!kind) return fail({ message: `The store has no type ${typed}.` });
      if (example) return succeed({ kind: "other", native: `${name}(${size ?? example})` });
      if (size)
        return name === "string"
          ? succeed({ kind: "varchar", length: size })
          : fail({ message: `${name} takes no size.` });
      return succeed(kind !== "other" && usual(kind) === entry ? { kind } : { kind, native: name });
    },
  };
}

const WORDS = new Map(Object.entries(ENTRIES).map(([kind, entries]) => [kind, wordsFor(entries)]));

export function typeWordsOf(kind: StoreKind): TypeWords {
  return WORDS.get(kind) ?? syntaxFor(kind);
}
