import type { Design, Id } from "@/lib/schema/model";
import type { Notice, Place, Problem } from "@/lib/schema/outcome";
import { idsInDefault, idsInSql, idsInType, needsOf, type Need } from "@/lib/schema/references";

type Path = (string | number)[];

interface Entry {
  path: Path;
  label: string;
}

/** Under these keys, an `id` is another object's, or is not ours at all. */
const BORROWERS = new Set(["placements", "sql", "where", "partitionBy", "bound", "followUps", "formats", "options"]);

/** Every object that has an id of its own, with where it stands in the file. */
function* objectsIn(value: unknown, path: Path): Generator<[Id, Entry]> {
  if (typeof value !== "object" || value === null) return;
  if ("id" in value && typeof value.id === "string") {
    yield [value.id, { path, label: "name" in value ? String(value.name) : path.join(".") }];
  }
  for (const [key, item] of Object.entries(value)) {
    if (BORROWERS.has(key)) continue;
    yield* objectsIn(item, [...path, Array.isArray(value) ? Number(key) : key]);
  }
}

/** What `needsOf` leaves out because a delete does not cascade along it. */
function* usesOf(design: Design): Generator<Need> {
  const { namespaces, extensions, enums, domains, sequences, tables, sources } = design;
  for (const { id, storeId } of namespaces) yield { id, needs: [storeId] };
  for (const { id, storeId, namespaceId } of [
    ...extensions,
    ...enums,
    ...domains,
    ...sequences,
    ...tables,
    ...sources,
  ]) {
    yield { id, needs: namespaceId ? [storeId, namespaceId] : [storeId] };
  }
  for (const { id, columns, tenancy, partitionBy } of tables) {
    const paths = tenancy?.kind === "scoped" ? tenancy.paths : [];
    yield { id, needs: [...idsInSql(partitionBy), ...paths.flatMap((path) => [...path.relationIds, path.columnId])] };
    for (const column of columns)
      yield { id: column.id, needs: [...idsInType(column.type), ...idsInDefault(column.default)] };
  }
}

/**
 * Two objects with one id cannot be told apart, so that is a problem. A reference to nothing can come from a merge
 * and can be mended on the canvas, so that is a notice.
 */
export function checkReferences(
  design: Design,
  placeOf: (path: Path) => Place,
): { problems: Problem[]; notices: Notice[] } {
  const entries = new Map<Id, Entry>();
  const problems: Problem[] = [];
  for (const [id, entry] of objectsIn(design, [])) {
    const first = entries.get(id);
    if (!first) entries.set(id, entry);
    else
      problems.push({
        ...placeOf([...entry.path, "id"]),
        message: `${entry.label} has the id "${id}", which ${first.label} already has.`,
      });
  }

  const notices = [...needsOf(design), ...usesOf(design)].flatMap(({ id, needs }): Notice[] => {
    const missing = needs.find((needed) => !entries.has(needed));
    const entry = entries.get(id);
    if (missing === undefined || !entry) return [];
    const message = `${entry.label} refers to the id "${missing}", which nothing in the design has.`;
    return [{ level: "error", ...placeOf(entry.path), message, objectId: id }];
  });
  return { problems, notices };
}
