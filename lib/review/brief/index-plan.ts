import { fromNamedQuery, misfitOf } from "@/lib/advisor/queries";
import { targetOf } from "@/lib/advisor/target";
import type { IndexSite, LintContext } from "@/lib/lint/context";
import { relationServedBy } from "@/lib/lint/index-use";
import { displayName, findById, type Lookup } from "@/lib/schema/lookup";
import type { Design, NamedQuery } from "@/lib/schema/model";
import { columnsInWords, indexPartsInWords, sqlInWords, targetInWords } from "../words";
import { blocks, bullets, code, count, fenced, grid, sentences, some, subsection, text, type Block } from "./markdown";

function definition(lookup: Lookup, { table, index }: IndexSite): string {
  const words = [
    index.unique && "unique",
    index.method,
    `${displayName(lookup, table)} (${indexPartsInWords(lookup, index.parts)})`,
    index.include?.length && `include (${columnsInWords(lookup, index.include)})`,
    index.where && `where ${sqlInWords(lookup, index.where)}`,
  ];
  return code(words.filter(Boolean).join(" "));
}

/** How a B-tree answers a query follows from the order of its parts. */
function access(lookup: Lookup, { index: { parts, method } }: IndexSite): string | undefined {
  const last = parts.slice(-1);
  if (method || last.length === 0) return undefined;
  const final = code(indexPartsInWords(lookup, last));
  if (parts.length === 1) return `Finds or orders rows by ${final}`;
  return `Narrows by ${code(indexPartsInWords(lookup, parts.slice(0, -1)))}, then finds or orders by ${final}`;
}

/** Nothing for a query that is only described in words, which the table already shows. */
function spelledOut(design: Design, query: NamedQuery): Block {
  const target = targetOf(design);
  const sql = target.ok && fromNamedQuery(target.value, query)?.sql;
  if (!target.ok || !sql) return undefined;
  const misfit = misfitOf(target.value, query);
  const calls = query.calls !== undefined && `Runs ${count(Math.round(query.calls), "time")}`;
  return blocks(
    sentences(text(query.name), calls, misfit && `**It no longer fits the schema.** ${text(misfit)}`),
    fenced("sql", sql),
  );
}

export function indexPlan({ design, lookup, indexes }: LintContext): string {
  const own = indexes.filter(({ index }) => !index.partitionOf);
  const rows = own.map((site) => {
    const { index, table } = site;
    const queries = (index.queryIds ?? []).flatMap((id) => findById(design.review.queries, id) ?? []);
    const relation = relationServedBy(lookup, table, index);
    const justification = sentences(
      text(index.reason ?? index.comment ?? "") || (queries.length > 0 && access(lookup, site)),
      index.unique && "Enforces uniqueness",
      index.where && "Holds only the matching rows",
      relation && `Serves the relation to ${code(targetInWords(lookup, relation))}`,
    );
    return [queries.map(({ name }) => text(name)).join("; "), definition(lookup, site), justification];
  });
  const unexplained = rows.filter(([query, , justification]) => !query && !justification).length;
  const served = new Set(indexes.flatMap(({ index }) => index.queryIds ?? []));
  const unserved = design.review.queries.filter(({ id }) => !served.has(id));
  const asSource = design.sources.filter(({ kind }) => kind === "index").map(({ name }) => code(name));
  return blocks(
    unexplained > 0 && `No query or reason is stated for ${unexplained} of ${count(own.length, "index", "indexes")}.`,
    grid(["Query Pattern", "Index", "Justification"], rows),
    asSource.length > 0 && `Also kept as written: ${some(asSource)}.`,
    subsection("Queries", ...design.review.queries.map((query) => spelledOut(design, query))),
    subsection("Queries that no index is named for", bullets(unserved.map(({ name }) => text(name)))),
  );
}
