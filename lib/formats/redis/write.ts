import { durationText } from "@/lib/schema/duration";
import { columnsInKey, keyPatternOf, keyPatternText } from "@/lib/schema/key-pattern";
import type { ValueKind } from "@/lib/schema/kinds";
import type { Design, Table } from "@/lib/schema/model";
import type { Writing } from "@/lib/schema/outcome";
import { javascript, templateText } from "../code/javascript";
import { lines, named, paragraphs, sourceFile } from "../code/layout";
import { tsLayout } from "../code/typescript-layout";
import { withoutDomain, type PlainColumn } from "../plain-column";
import { aboutTable, referenceOf, reportDefaults } from "../stores/documents";
import { membersOf, parameterNamer, scriptTypes, typeNamer } from "../stores/interfaces";
import { reportUniques, writeStores, type StorePart } from "../stores/part";

const { string, doc } = javascript;

const TYPES = new Map(
  Object.entries({
    string: "string",
    integer: "number",
    number: "number",
    boolean: "boolean",
    timestamp: "number",
    json: "unknown",
    bytes: "string",
  }),
);

/** What `TYPE` answers, and what one value of the interface is. */
const KINDS: Record<ValueKind, [type: string, value: string]> = {
  hash: ["hash", "The fields of the hash."],
  string: ["string", "The value: its one field as text, or else all of them as JSON."],
  json: ["ReJSON-RL", "The JSON document."],
  list: ["list", "One item of the list."],
  set: ["set", "One member of the set."],
  sortedSet: ["zset", "One member of the sorted set."],
  stream: ["stream", "One entry of the stream."],
};

const HEADER =
  "// Each key's name, kind and lifetime. `match` is for SCAN. A time is in Unix milliseconds, and bytes are in Base64.";
const SEGMENT = `/** A colon or a brace in a value cannot make it another key, or move it to another slot. */
const segment = (value: unknown): string => encodeURIComponent(String(value));`;

function keyCode(part: StorePart, table: Table, typeOf: (column: PlainColumn) => string): string {
  const { lookup } = part;
  const pattern = keyPatternOf(table);
  const nameOf = parameterNamer("segment");
  const parameters = new Map(
    columnsInKey(pattern).flatMap((id) => {
      const column = lookup.column(id);
      return column
        ? [[id, { name: nameOf(column.fieldName ?? column.name), column: withoutDomain(lookup, column) }] as const]
        : [];
    }),
  );
  const signature = tsLayout.list(
    "(",
    Array.from(parameters.values(), ({ name, column }) => `${name}: ${typeOf(column)}`),
    ")",
  );
  const body = pattern.map((piece) =>
    typeof piece === "string"
      ? templateText(piece).replaceAll("\n", "\\n")
      : `\${segment(${parameters.get(piece.columnId)?.name ?? '""'})}`,
  );
  const references = [...parameters.values()].flatMap(({ name, column }) => {
    const reference = referenceOf(lookup, column);
    return reference ? `${name} refers to ${reference}.` : [];
  });
  const { ttlSeconds, valueKind = "hash", rankColumnId = "" } = table;
  const score = valueKind === "sortedSet" ? lookup.column(rankColumnId) : undefined;
  const entries = named(
    {
      pattern: string(keyPatternText(lookup, pattern)),
      match: string(
        pattern.map((piece) => (typeof piece === "string" ? piece.replace(/[*?[\]\\]/g, "\\$&") : "*")).join(""),
      ),
      type: string(KINDS[valueKind][0]),
      score: score && string(score.name),
    },
    ": ",
  );
  const lifetime = lines(
    ...doc(ttlSeconds ? durationText(ttlSeconds) : "It does not expire."),
    `ttlSeconds: ${ttlSeconds ?? "null"}`,
  );
  return tsLayout.tall(
    "{",
    [...entries, lifetime, lines(...doc(references.join("\n")), `key: ${signature}: string => \`${body.join("")}\``)],
    "}",
  );
}

export function writeRedis(design: Design): Writing {
  return writeStores(design, { kind: "redis", holds: ["indexOrder", "indexMethods", "indexOptions"] }, (part) => {
    const { lookup, tables, report } = part;
    const [nameOf, typeOf] = [typeNamer(), scriptTypes(part, "redis", TYPES)];
    reportUniques(part, "Redis");
    reportDefaults(part, "Redis");
    const blocks = tables.map((table) => {
      for (const index of table.indexes)
        if (!index.unique) report("warning", "Redis has no indexes, so these are left out", table, index);
      const inKey = columnsInKey(keyPatternOf(table));
      if (inKey.length === 0 && !part.isOwn)
        report("warning", "These have no primary key, so all of their rows share one key", table);
      const columns = table.columns
        .filter(({ id }) => !inKey.includes(id))
        .map((column) => withoutDomain(lookup, column));
      const name = nameOf(table);
      return paragraphs(
        lines(
          ...doc(aboutTable(table)),
          `export const ${name.replace(/^./u, (first) => first.toLowerCase())}Key = ${keyCode(part, table, typeOf)} as const;`,
        ),
        columns.length > 0 &&
          lines(
            ...doc(KINDS[table.valueKind ?? "hash"][1]),
            `export interface ${name} ${membersOf(part, { table, columns, embeddings: [] }, typeOf)}`,
          ),
      );
    });
    const hasParts = tables.some((table) => columnsInKey(keyPatternOf(table)).length > 0);
    return [sourceFile("db/schema-cache.ts", [HEADER, hasParts && SEGMENT, ...blocks])];
  });
}
