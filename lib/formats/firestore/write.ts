import type { Design, Table } from "@/lib/schema/model";
import { rowName } from "@/lib/schema/naming";
import type { Writing } from "@/lib/schema/outcome";
import { javascript, templateText } from "../code/javascript";
import { lines, paragraphs, sourceFile } from "../code/layout";
import { tsLayout } from "../code/typescript-layout";
import { aboutTable, documentsOf, reportDefaults } from "../stores/documents";
import { membersOf, parameterNamer, scriptTypes, typeNamer } from "../stores/interfaces";
import { jsonFile, reportUniques, writeStores, type StorePart, type StoreTarget } from "../stores/part";
import { indexFileOf, type Reading } from "./indexes";
import { collectionLine, documentIdOf, parentLinkOf } from "./paths";

const FIRESTORE: StoreTarget = {
  kind: "firestore",
  holds: ["indexOrder"],
  collectionName: (name) => name.replaceAll("/", "_").replace(/^__(.*)__$|^\.*$/s, "$1") || "unnamed",
};

/** Only what the web and the admin libraries have in common, so that the file imports neither. */
const TYPES = new Map(
  Object.entries({
    string: "string",
    integer: "number",
    double: "number",
    boolean: "boolean",
    timestamp: "{ toDate(): Date }",
    map: "Record<string, unknown>",
    bytes: "Uint8Array",
    geopoint: "{ latitude: number; longitude: number }",
    reference: "{ path: string }",
    vector: "{ toArray(): number[] }",
  }),
);

const HEADER =
  "// The path of each collection, and the fields of its documents. A document's id, and its parents', are in its path.";

function pathCode(part: StorePart, table: Table): string {
  const nameOf = parameterNamer();
  const steps = collectionLine(part.lookup, table).map((step) => ({
    collection: templateText(part.collectionName(step)),
    parameter: step.id === table.id ? undefined : nameOf(`${rowName(step)} id`),
  }));
  const signature = tsLayout.list(
    "(",
    steps.map(({ parameter }) => parameter && `${parameter}: string`),
    ")",
  );
  const path = steps.map(({ collection, parameter }) => (parameter ? `${collection}/\${${parameter}}/` : collection));
  return `${signature}: string => \`${path.join("")}\``;
}

function documentsCode(part: StorePart): string[] {
  const [nameOf, typeOf] = [typeNamer(), scriptTypes(part, "firestore", TYPES)];
  return documentsOf(part).map((document) => {
    const { table } = document;
    const inPath = [documentIdOf(part.lookup, table), ...(parentLinkOf(part.lookup, table)?.columnIds ?? [])];
    const columns = document.columns.filter(({ id }) => !inPath.includes(id));
    const name = nameOf(table);
    return paragraphs(
      lines(
        ...javascript.doc(aboutTable(table)),
        `export interface ${name} ${membersOf(part, { ...document, columns }, typeOf)}`,
      ),
      `export const ${name.replace(/^./u, (first) => first.toLowerCase())}Collection = ${pathCode(part, table)};`,
    );
  });
}

/** `readingsOf` tells what the design's named queries ask of a store's collections. */
export function writeFirestore(design: Design, readingsOf: (part: StorePart) => Reading[]): Writing {
  return writeStores(design, FIRESTORE, (part) => {
    reportUniques(part, "Firestore");
    reportDefaults(part, "Firestore");
    return [
      jsonFile("firestore.indexes.json", indexFileOf(part, readingsOf(part))),
      sourceFile("db/schema-firestore.ts", [HEADER, ...documentsCode(part)]),
    ];
  });
}
