import { noCase } from "change-case";

export const FIELD_TYPES = [
  "text",
  "integer",
  "bigint",
  "decimal",
  "money",
  "boolean",
  "date",
  "time",
  "timestamp",
  "uuid",
  "json",
  "binary",
  "enum",
] as const;
export type FieldType = (typeof FIELD_TYPES)[number];

/** The first match wins, so a last word that tells the type comes before one that only hints at it. */
const BY_NAME: [RegExp, FieldType][] = [
  [/^(is|has|can) |\b(flag|enabled|active|verified)$/, "boolean"],
  [
    /\b(at|timestamp|datetime|date and time)$|\b(start|end|departure|arrival|pickup|check in|check out) time$/,
    "timestamp",
  ],
  [/^date\b|\b(date|birthday|birthdate|deadline|on)$/, "date"],
  [
    /^number of |\b(count|quantity|year|age|capacity|stock|rating|score|position|rank|points|minutes|seconds|duration|mileage|floor|credits|seats)$/,
    "integer",
  ],
  [/\b(price|cost|amount|balance|salary|fee|subtotal|total|revenue|budget|deposit|wage|fare|rent|premium)$/, "money"],
  [
    /\b(weight|height|width|length|depth|latitude|longitude|rate|percentage|percent|temperature|distance|hours|area|discount|lit(re|er)s|miles|kilomet(re|er)s|calories)$/,
    "decimal",
  ],
  [/\b(metadata|settings|preferences|payload|attributes|properties|configuration)$/, "json"],
  [/\btime$/, "timestamp"],
];

const TEXT =
  /\b(name|title|description|e ?mail|address|phone|number|code|sku|isbn|url|slug|body|text|content|notes?|bio|biography|summary|subject|password|hash|username|status|state|type|kind|priority|colou?r|size|label|reason|currency|gender|avatar|plate|caption|instructions|dimensions|details|terms|grade|level|version|city|country|street|postcode|website|brand|value|remarks|feedback|nationality|speciali?ty|logo|headline|hours|credentials|requirements|initials|contents|coordinates|allergies|specs)$/;

export function typeByName(name: string): FieldType {
  const words = noCase(name);
  return BY_NAME.find(([pattern]) => pattern.test(words))?.[1] ?? "text";
}

/** Whether the name is of something that a thing has as a value, rather than of another thing. */
export function namesValue(name: string): boolean {
  return TEXT.test(noCase(name)) || typeByName(name) !== "text";
}

const SPELLED: [RegExp, FieldType][] = [
  [/^(bool|boolean|yes\/no|true\/false)\b/, "boolean"],
  [/^(bigint|int64|long)\b/, "bigint"],
  [/^(int|integer|int32|number)\b/, "integer"],
  [/^(decimal|numeric|float|double)\b/, "decimal"],
  [/^(money|currency)\b/, "money"],
  [/^(timestamp|timestamptz|datetime)\b/, "timestamp"],
  [/^date\b/, "date"],
  [/^time\b/, "time"],
  [/^(uuid|guid)\b/, "uuid"],
  [/^jsonb?\b/, "json"],
  [/^(text|string|varchar)\b/, "text"],
];

/** The type that a note such as `integer` or `varchar(40)` states. */
export function typeSpelled(note: string): FieldType | undefined {
  return SPELLED.find(([pattern]) => pattern.test(note.trim().toLowerCase()))?.[1];
}
