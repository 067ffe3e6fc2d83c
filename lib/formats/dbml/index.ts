import type { Format } from "../format";

export const dbmlFormat: Format = {
  id: "dbml",
  label: "DBML",
  description: "For dbdiagram.io and dbdocs, with groups, notes and colours.",
  reader: {
    endings: [".dbml"],
    recognises: (text) => /^[ \t]*(table|project|tablepartial)[ \t]+[^\s({;][^\n({;]{0,500}\s{0,9}\{/im.test(text),
    read: async (files, options) => (await import("./read")).readDbml(files, options),
  },
  write: async (design) => (await import("./write")).writeDbml(design),
};
