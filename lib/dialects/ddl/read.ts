import { fail, placeFinder, succeed, type Outcome, type Reading, type TextFile } from "@/lib/schema/outcome";
import type { Engine } from "./engine";
import { Catalog } from "./replay/catalog";
import { finishDesign } from "./replay/finish";
import { replay } from "./replay/statements";
import { LimitError } from "./replay/table-draft";

/** Applies the files' statements in order to an empty schema. */
export function readScripts(engine: Engine, files: readonly TextFile[]): Outcome<Reading> {
  const catalog = new Catalog(engine);
  try {
    for (const file of files) {
      let find: ReturnType<typeof placeFinder> | undefined;
      catalog.placeOf = (offset = 0) => (find = find ?? placeFinder(file))(offset);
      replay(catalog, file.text);
    }
  } catch (error) {
    if (error instanceof LimitError) return fail({ message: error.message, ...catalog.placeOf(error.start) });
    throw error;
  }
  return succeed({ design: finishDesign(catalog, ""), notices: catalog.notices });
}
