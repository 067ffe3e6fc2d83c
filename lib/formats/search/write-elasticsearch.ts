import { splitTypeName } from "@/lib/dialects/store-types";
import { uniqueColumnSets } from "@/lib/schema/keys";
import type { Design, Table } from "@/lib/schema/model";
import type { Writing } from "@/lib/schema/outcome";
import type { PlainColumn } from "../plain-column";
import {
  aboutTable,
  documentsOf,
  referenceOf,
  relationOfColumn,
  reportDefaults,
  type DocumentShape,
} from "../stores/documents";
import { typeNameIn } from "../stores/interfaces";
import { jsonFile, reportUniques, writeStores, type StorePart, type StoreTarget } from "../stores/part";

const ELASTICSEARCH: StoreTarget = {
  kind: "elasticsearch",
  holds: ["indexOrder", "indexMethods", "indexOptions"],
  sharesFilesWith: "typesense",
  collectionName: (name) =>
    name
      .toLowerCase()
      .replace(/[\\/*?"<>|\s,#:]+/g, "_")
      .replace(/^[-_+.]+/, "") || "unnamed",
};

/** A dot would make an object of the field, and the rest are Elasticsearch's own. */
const REFUSED_NAMES = /^\s*$|\.|^_(id|index|source|routing|version|seq_no|type|field_names|ignored|tier|doc_count)$/;
const RENAMED_TYPES = new Map(
  Object.entries({ enum: "keyword", inet: "ip", vector: "dense_vector", tsvector: "text", citext: "keyword" }),
);
const NAMED_TYPES = ["geo_point", "ip", "dense_vector"];
/** The longest value of a `keyword` field that Elasticsearch indexes when it maps text by itself. */
const KEYWORD_LENGTH = 256;

function typeOf({ isOwn, lookup, report }: StorePart, table: Table, column: PlainColumn): string {
  const name = typeNameIn("elasticsearch", column);
  const isKey = uniqueColumnSets(table).flat().includes(column.id) || !!relationOfColumn(lookup, column);
  if (name === "text" && isKey && !isOwn) return "keyword";
  const renamed = RENAMED_TYPES.get(name);
  if (renamed ?? (column.type.kind !== "other" || NAMED_TYPES.includes(name))) return renamed ?? name;
  report("warning", "Elasticsearch has no type for these, so they are keywords", table, column);
  return "keyword";
}

function mappingOf(part: StorePart, table: Table, column: PlainColumn): object {
  const { type: declared, unindexed, analyzer, facet, sortable } = column;
  const type = typeOf(part, table, column);
  const isText = type === "text" || type === "search_as_you_type";
  return {
    type,
    dims: type === "dense_vector" && declared.kind === "other" ? splitTypeName(declared.native).size : undefined,
    scaling_factor: declared.kind === "decimal" ? 10 ** Math.min(declared.scale ?? 4, 8) : undefined,
    analyzer: isText && !unindexed ? analyzer : undefined,
    index: unindexed && type !== "binary" ? false : undefined,
    fields: isText && (facet ?? sortable) ? { keyword: { type: "keyword", ignore_above: KEYWORD_LENGTH } } : undefined,
  };
}

function propertiesOf(part: StorePart, { table, columns, embeddings }: DocumentShape): object {
  const entries = [
    ...columns.map((column) => ({ ...column, mapping: () => mappingOf(part, table, column) })),
    // Without `nested`, a query could match one field of one item and another field of the next.
    ...embeddings.map(({ name, isList, document }) => ({
      id: document.table.id,
      name,
      mapping: () => ({ type: isList ? "nested" : "object", properties: propertiesOf(part, document) }),
    })),
  ];
  const kept = entries.filter((entry) => {
    if (REFUSED_NAMES.test(entry.name))
      part.report("warning", "These are left out, since a field cannot have such a name", table, entry);
    return !REFUSED_NAMES.test(entry.name);
  });
  return Object.fromEntries(kept.map(({ name, mapping }) => [name, mapping()]));
}

/** A field's own `meta` takes fifty characters at most, so what is said of fields stands with the index. */
function aboutIndex({ lookup }: StorePart, { table, columns }: DocumentShape): object | undefined {
  const byField = (say: (column: PlainColumn) => string | undefined): object | undefined => {
    const said = columns.map((column) => [column.name, say(column)] as const).filter(([, text]) => text);
    return said.length > 0 ? Object.fromEntries(said) : undefined;
  };
  const about = {
    description: aboutTable(table),
    comments: byField(({ comment }) => comment),
    references: byField((column) => referenceOf(lookup, column)),
  };
  return Object.values(about).some(Boolean) ? about : undefined;
}

export function writeElasticsearch(design: Design): Writing {
  return writeStores(design, ELASTICSEARCH, (part) => {
    reportUniques(part, "Elasticsearch");
    reportDefaults(part, "Elasticsearch");
    const requests = documentsOf(part).map((document) => ({
      index: part.collectionName(document.table),
      mappings: { dynamic: "strict", _meta: aboutIndex(part, document), properties: propertiesOf(part, document) },
    }));
    return [jsonFile("db/schema-search.json", requests)];
  });
}
