import type { Format } from "../format";

export const designFormat: Format = {
  id: "design",
  label: "Schemawright design",
  description: "The whole design, with its ids, review notes and layout.",
  reader: {
    endings: [".schemawright.json"],
    recognises: (text) => /^\s*\{/.test(text) && /"formatVersion"\s*:/.test(text),
    read: async (files) => (await import("./design-file")).readDesignFile(files),
  },
  write: async (design) => (await import("./design-file")).writeDesignFile(design),
  proof: { level: "run", how: "Schemawright opens it again, and has the same design." },
};
