import { FORMAT_VERSION } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import { designSchema } from "@/lib/schema/model/design";
import { fail, succeed, type Outcome, type Reading, type TextFile, type Writing } from "@/lib/schema/outcome";
import { fileStem } from "../file-names";
import { MOST_PROBLEMS, parseJsonFile } from "../json-file";
import { checkReferences } from "./references";

export function readDesignFile(files: readonly TextFile[]): Outcome<Reading> {
  const [file, another] = files;
  if (!file || another) return fail({ file: another?.path, message: "A design file is read on its own." });
  const json = parseJsonFile(file);
  if (!json.ok) return json;

  const { content, placeOf, validate } = json.value;
  const version = typeof content === "object" && content && "formatVersion" in content && content.formatVersion;
  if (typeof version === "number" && version > FORMAT_VERSION) {
    return fail({
      ...placeOf(["formatVersion"]),
      message: `This design has format version ${version}, and this Schemawright reads up to ${FORMAT_VERSION}. Upgrade to open it.`,
    });
  }
  const design = validate(designSchema);
  if (!design.ok) return design;
  const { problems, notices } = checkReferences(design.value, placeOf);
  return problems.length > 0 ? fail(...problems.slice(0, MOST_PROBLEMS)) : succeed({ design: design.value, notices });
}

function withSortedKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withSortedKeys);
  if (typeof value !== "object" || value === null) return value;
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(entries.map(([key, item]) => [key, withSortedKeys(item)]));
}

/** Equal designs give equal bytes: parsing puts properties in the model's order, and free-form keys are sorted. */
export function serializeDesign(design: Design): string {
  const sortFreeForm = (key: string, value: unknown): unknown =>
    key === "formats" || key === "options" ? withSortedKeys(value) : value;
  return `${JSON.stringify(designSchema.parse(JSON.parse(JSON.stringify(design))), sortFreeForm, 2)}\n`;
}

export function writeDesignFile(design: Design): Writing {
  return {
    files: [{ path: `${fileStem(design.name)}.schemawright.json`, text: serializeDesign(design) }],
    notices: [],
  };
}
