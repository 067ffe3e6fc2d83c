import { STAGES } from "@/lib/schema/kinds";
import { groupBy, lookupOf } from "@/lib/schema/lookup";
import type { Design, Id } from "@/lib/schema/model";
import type { Notice } from "@/lib/schema/outcome";
import { idsInSource } from "@/lib/schema/references";
import { changesBetween, type Change } from "./changes";
import { subjectsOf } from "./subjects";
import { sourceKindInWords } from "./words";

export interface PreviewLine {
  type: Change["type"];
  /** `column`, `index`, `policy`. */
  kind: string;
  name: string;
  details: string[];
}

/** What an edit does to one table, or to one other object. */
export interface PreviewGroup {
  id: Id;
  title: string;
  type: Change["type"];
  lines: PreviewLine[];
}

/** Each stage has its own share of a table, and an edit can move an object from one to another. */
function changesOf(before: Design, after: Design): Change[] {
  const [was, is] = [before, after].map((design) => STAGES.flatMap((stage) => subjectsOf(design, stage)));
  const fingerprints = (subjects: typeof was): Set<string> => new Set(subjects?.map(({ fingerprint }) => fingerprint));
  const differing = (subjects: typeof was, others: Set<string>): Change["item"][] =>
    subjects?.flatMap((subject) => (others.has(subject.fingerprint) ? [] : subject.content)) ?? [];
  return changesBetween(differing(was, fingerprints(is)), differing(is, fingerprints(was)));
}

const TOLD_WHEN_ADDED = ["Type", "Only rows where", "Purpose"];

function lineOf({ type, item, facts }: Change, title: string): PreviewLine {
  const details = facts.flatMap(({ label, before, after }) => {
    if (type !== "changed")
      return after !== undefined && TOLD_WHEN_ADDED.includes(label)
        ? [label === "Only rows where" ? `where ${after}` : after]
        : [];
    if (label === "Comment" && after) return [after.replace(before ?? "", "").trim()];
    return [`${label}: ${before === undefined ? after : `${before} → ${after ?? "none"}`}`];
  });
  const unique = item.kind === "index" && item.facts.some(({ label }) => label === "Unique");
  const name = item.label.startsWith(title) ? item.label.slice(title.length).replace(/^[.: ]+/, "") : item.label;
  return { type, kind: unique ? "unique index" : item.kind, name, details };
}

/** The difference between two designs in a reviewer's words, table by table. */
export function previewOf(before: Design, after: Design): PreviewGroup[] {
  const lookups = [lookupOf(after), lookupOf(before)];
  const ownerOf = ({ item: { id, ownerId } }: Change): Id =>
    ownerId ?? lookups.flatMap((lookup) => lookup.relation(id)?.tableId ?? lookup.source(id)?.onId ?? [])[0] ?? id;
  return [...groupBy(changesOf(before, after), ownerOf)].map(([id, changes]) => {
    const own = changes.find(({ item }) => item.id === id);
    const named = lookups.flatMap((lookup) => lookup.table(id) ?? lookup.enum(id) ?? [])[0];
    const title = named?.name ?? own?.item.label ?? "";
    const told = own?.type === "removed" ? [own] : changes;
    return { id, title, type: own?.type ?? "changed", lines: told.map((change) => lineOf(change, title)) };
  });
}

/** Views, functions and the like whose text the edit leaves as it is, though it changes the type of a column in it. */
export function strandedSources(before: Design, after: Design): Notice[] {
  const [was, is] = [lookupOf(before), lookupOf(after)];
  return after.sources.flatMap((source): Notice[] => {
    if (source.sql !== was.source(source.id)?.sql) return [];
    const retyped = idsInSource(source).find((id) => was.column(id)?.type.kind !== is.column(id)?.type.kind);
    if (retyped === undefined) return [];
    const message = `The ${sourceKindInWords(source.kind)} ${source.name} uses ${is.column(retyped)?.name}, whose type changes. Check that it still runs.`;
    return [{ level: "warning", objectId: source.id, message }];
  });
}
