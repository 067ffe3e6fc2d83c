import type { Format } from "../format";

export const apsorcFormat: Format = {
  id: "apsorc",
  label: "Apso .apsorc",
  description: "Everything that Apso's generator reads.",
  reader: {
    endings: [".apsorc", ".apsorc.json"],
    recognises: (text) => /^\s*[{/]/.test(text) && /"entities"\s*:\s*\[/.test(text),
    tableMark: /"fields"\s*:\s*\[\s*\{/g,
    read: async (files) => (await import("./read")).readApsorc(files),
  },
  write: async (design) => (await import("./write")).writeApsorc(design, { strict: false }),
  proof: { level: "parsed", how: "Schemawright reads it back to the same design. Apso's generator does not run it." },
};

export const strictApsorcFormat: Format = {
  id: "apsorc-strict",
  label: "Apso .apsorc (strict)",
  description: "Only what Apso's published JSON Schema allows.",
  write: async (design) => (await import("./write")).writeApsorc(design, { strict: true }),
  proof: {
    level: "parsed",
    how: "Schemawright reads it back, and it has only what Apso's published schema allows. Apso's generator does not run it.",
  },
};
