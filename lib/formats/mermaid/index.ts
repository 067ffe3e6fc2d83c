import type { Format } from "../format";

export const mermaidFormat: Format = {
  id: "mermaid",
  label: "Mermaid",
  description: "An ER diagram for READMEs and wikis, in several parts when the design is large.",
  write: async (design) => (await import("./write")).writeMermaid(design),
  proof: { level: "parsed", how: "Mermaid's own parser reads its tables, keys and cardinalities." },
};
