import type { Format } from "../format";

export const mongodbFormat: Format = {
  id: "mongodb",
  label: "MongoDB",
  description: "db/schema-document.js: a mongosh script with $jsonSchema validators and indexes.",
  storeKinds: ["mongodb"],
  write: async (design) => (await import("./write-script")).writeMongoScript(design),
  proof: {
    level: "parsed",
    how: "Node runs it against a stand-in for the shell, and its indexes equal those that Mongoose lists. No MongoDB server runs it.",
  },
};

export const mongooseFormat: Format = {
  id: "mongoose",
  label: "Mongoose",
  description: "db/mongoose-models.ts: a schema and a model for each collection, for Mongoose 9.",
  storeKinds: ["mongodb"],
  write: async (design) => (await import("./write-mongoose")).writeMongoose(design),
  proof: {
    level: "run",
    how: "It type-checks, and Mongoose validates good and bad documents and lists the indexes, without a server.",
  },
};
