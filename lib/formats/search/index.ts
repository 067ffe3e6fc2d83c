import type { Format } from "../format";

export const elasticsearchFormat: Format = {
  id: "elasticsearch",
  label: "Elasticsearch",
  description: "db/schema-search.json: a request for indices.create for each index, with its mappings.",
  storeKinds: ["elasticsearch"],
  write: async (design) => (await import("./write-elasticsearch")).writeElasticsearch(design),
  proof: { level: "type-checked", how: "Against the request types of Elasticsearch's own client, version 8." },
};

export const typesenseFormat: Format = {
  id: "typesense",
  label: "Typesense",
  description: "db/schema-search.json: a schema for collections().create for each collection.",
  storeKinds: ["typesense"],
  write: async (design) => (await import("./write-typesense")).writeTypesense(design),
  proof: { level: "type-checked", how: "Against the schema types of Typesense's own client, version 3." },
};
