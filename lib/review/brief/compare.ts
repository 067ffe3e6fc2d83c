import { groupBy } from "@/lib/schema/lookup";
import { blocks, grid } from "./markdown";

/** One line of a brief, with where it stands. */
interface Entry {
  section: string;
  subsection: string;
  /** The headings of its table, if it is a row. */
  headings?: string[];
  cells: string[];
}

/** Every release has its own approvals, so comparing them would say nothing. */
const UNCOMPARED = /Review Checklist$/;

function cellsOf(row: string): string[] {
  return row.slice(2, -2).split(" | ");
}

/** Diagrams are left out: they draw what the tables say. */
function entriesOf(brief: string): Entry[] {
  const entries: Entry[] = [];
  let [section, subsection] = ["", ""];
  let headings: string[] | undefined;
  let fence: string | undefined;
  for (const line of brief.split("\n")) {
    const wasFenced = !!fence;
    fence = fence ? (line === fence ? undefined : fence) : /^`{3,}/.exec(line)?.[0];
    if (!line.startsWith("|")) headings = undefined;
    if (wasFenced || fence || line === "" || line === "N/A" || line.startsWith("| --- ") || line.startsWith("#### "))
      continue;
    if (line.startsWith("## ")) [section, subsection] = [line, ""];
    else if (line.startsWith("### ")) subsection = line;
    else if (!line.startsWith("|")) entries.push({ section, subsection, cells: [line.replace(/^- /, "")] });
    else if (headings) entries.push({ section, subsection, headings, cells: cellsOf(line) });
    else headings = cellsOf(line);
  }
  return entries.filter((entry) => entry.section && !UNCOMPARED.test(entry.section));
}

const placeOf = ({ subsection, headings = [] }: Entry): string => [subsection, ...headings].join("\n");

function onlyIn(entries: readonly Entry[], others: readonly Entry[]): Entry[] {
  const spelled = (entry: Entry): string => [entry.section, placeOf(entry), ...entry.cells].join("\n");
  const known = new Set(others.map(spelled));
  return entries.filter((entry) => !known.has(spelled(entry)));
}

/** What a row is about: its first cell, its field among an entity's, or a line's bold label. */
function subjectOf({ headings, cells }: Entry): string {
  if (!headings) return /^\*\*[^*]+\*\*/.exec(cells[0] ?? "")?.[0] ?? cells.join();
  return cells.slice(0, headings[1] === "Field" || headings[1] === "Index" ? 2 : 1).join();
}

function changedRows(removed: readonly Entry[], added: readonly Entry[]): string[][] {
  const [was, is] = [groupBy(removed, subjectOf), groupBy(added, subjectOf)];
  const isPair = (entry: Entry): boolean => [was, is].every((side) => side.get(subjectOf(entry))?.length === 1);
  const now = added.map((entry) => {
    const [old] = isPair(entry) ? (was.get(subjectOf(entry)) ?? []) : [];
    if (!old) return ["+ Added", ...entry.cells];
    return [
      "~ Changed",
      ...entry.cells.map((cell, at) => (cell === old.cells[at] ? cell : `~~${old.cells[at]}~~ → ${cell}`)),
    ];
  });
  return [...now, ...removed.filter((entry) => !isPair(entry)).map(({ cells }) => ["− Removed", ...cells])];
}

/** What one brief says that an earlier one did not, and no longer says, as Markdown in the brief's own sections. */
export function compareBriefs(earlier: string, later: string, earlierName: string): string {
  const [before, after] = [entriesOf(earlier), entriesOf(later)];
  const removed = new Set(onlyIn(before, after));
  const changes = [...onlyIn(after, before), ...removed];
  const inOrder = [...groupBy(changes, ({ section }) => section)].sort(([a], [b]) =>
    a.localeCompare(b, "en", { numeric: true }),
  );
  const sections = inOrder.map(([section, entries]) => {
    const tables = [...groupBy(entries, placeOf).values()].map((group) =>
      blocks(
        group[0]?.subsection,
        grid(
          ["Change", ...(group[0]?.headings ?? ["Text"])],
          changedRows(
            group.filter((entry) => removed.has(entry)),
            group.filter((entry) => !removed.has(entry)),
          ),
        ),
      ),
    );
    return `${section}\n\n${tables.join("\n\n")}`;
  });
  const summary = sections.length
    ? "Only what differs is shown. Diagrams and approvals are not compared."
    : "The two briefs say the same.";
  return `${blocks(`# Changes since ${earlierName}`, `> ${summary}`, ...sections)}\n`;
}
