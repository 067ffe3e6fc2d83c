import type { Id } from "../model";

const ID_KEY = /^(id|.*Ids?|include|inherits|inheritedFrom|partitionOf|ownedBy|dependsOn)$/;

type Replace = (id: Id) => Id;

/** A format keeps ids wherever it likes, as keys too. */
function replaceAnywhere(value: unknown, replace: Replace): unknown {
  if (typeof value === "string") return replace(value);
  if (Array.isArray(value)) return value.map((item) => replaceAnywhere(item, replace));
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [replace(key), replaceAnywhere(item, replace)]));
}

function replaceUnder(key: string, value: unknown, replace: Replace): unknown {
  if (key === "formats") return replaceAnywhere(value, replace);
  if (typeof value === "string") return ID_KEY.test(key) ? replace(value) : value;
  if (Array.isArray(value)) return value.map((item) => replaceUnder(key, item, replace));
  if (typeof value !== "object" || value === null || key === "options") return value;
  return Object.fromEntries(Object.entries(value).map(([inner, item]) => [inner, replaceUnder(inner, item, replace)]));
}

/** A copy of a design, or of any part of one, with other ids. A name that happens to spell an id stays as it is. */
export function replaceIds<Part extends object>(part: Part, ids: ReadonlyMap<Id, Id>): Part {
  return replaceUnder("", part, (id) => ids.get(id) ?? id) as Part;
}

/** The id of every object in a design. */
export function idsIn(part: unknown, found = new Set<Id>()): Set<Id> {
  if (typeof part !== "object" || part === null) return found;
  for (const [key, value] of Object.entries(part)) {
    if (key === "id" && typeof value === "string") found.add(value);
    else if (key !== "formats" && key !== "options") idsIn(value, found);
  }
  return found;
}
