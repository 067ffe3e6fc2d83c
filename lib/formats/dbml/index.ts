import { countsOf, type Counts } from "@/lib/schema/counts";
import type { Design } from "@/lib/schema/model";
import type { Format } from "../format";

/** In DBML a many-to-many is one reference, and no table. */
function countAsDrawn(design: Design): Counts {
  const tables = design.tables.filter(({ junction }) => junction !== "implicit");
  const junctions = design.tables.length - tables.length;
  return { ...countsOf({ ...design, tables }), foreignKeys: design.relations.length - junctions };
}

export const dbmlFormat: Format = {
  id: "dbml",
  label: "DBML",
  description: "For dbdiagram.io and dbdocs, with groups, notes and colours.",
  reader: {
    endings: [".dbml"],
    recognises: (text) => /^[ \t]*(table|project|tablepartial)[ \t]+[^\s({;][^\n({;]{0,500}\s{0,9}\{/im.test(text),
    read: async (files, options) => (await import("./read")).readDbml(files, options),
    count: countAsDrawn,
  },
  write: async (design) => (await import("./write")).writeDbml(design),
  proof: { level: "parsed", how: "Holistics' own parser reads it back to the same design." },
};
