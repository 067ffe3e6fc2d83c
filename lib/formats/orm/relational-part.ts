import { convertDialect } from "@/lib/dialects/convert";
import type { Dialect } from "@/lib/dialects/dialect";
import { findDialect } from "@/lib/dialects/registry";
import { designOfStores } from "@/lib/dialects/store-design";
import { displayName, lookupOf } from "@/lib/schema/lookup";
import type { Design, Store } from "@/lib/schema/model";
import type { Notice } from "@/lib/schema/outcome";
import { lostRelation } from "../features";
import type { Losses } from "../losses";
import type { Tool } from "./model";

export interface RelationalPart {
  /** Has one store. */
  design: Design;
  dialect: Dialect;
  notices: Notice[];
}

function chooseStore({ stores }: Design, { dialects }: Tool): Store | undefined {
  const relational = stores.filter(({ kind }) => findDialect(kind));
  return relational.find(({ kind }) => dialects?.some((id) => id === kind)) ?? relational[0];
}

/** The one store that the tool's models are for, in a dialect that the tool has. Nothing if no store speaks SQL. */
export function relationalPart(whole: Design, tool: Tool, losses: Losses): RelationalPart | undefined {
  const lookup = lookupOf(whole);
  const store = chooseStore(whole, tool);
  const own = store && findDialect(store.kind);
  for (const table of whole.tables.filter(({ storeId }) => storeId !== store?.id)) {
    const isRelational = !store || findDialect(lookup.store(table.storeId)?.kind ?? store.kind);
    const reason = `${tool.label} is written for one relational store, and these live elsewhere`;
    losses.add(isRelational ? "warning" : "info", reason, { id: table.id, name: displayName(lookup, table) });
  }
  if (!store || !own) return undefined;

  const isInside = (tableId: string): boolean => lookup.table(tableId)?.storeId === store.id;
  const relations = whole.relations.filter((relation) => {
    const { tableId, target } = relation;
    if (!isInside(tableId)) return false;
    if (target.kind === "table" && isInside(target.tableId)) return true;
    const reason = "These relations point at a table that has no model, so only their columns are written";
    losses.add(target.kind === "external" ? "warning" : "info", reason, lostRelation(whole, relation));
    return false;
  });
  const design = { ...designOfStores(whole, [store]), relations };
  const dialect = tool.dialects && !tool.dialects.includes(own.id) ? findDialect(tool.dialects[0]) : undefined;
  if (!dialect) return { design, dialect: own, notices: [] };

  const converted = convertDialect(design, dialect.id);
  const message = `${tool.label} does not work with ${own.label}, so the design is converted to ${dialect.label}.`;
  return { design: converted.design, dialect, notices: [{ level: "warning", message }, ...converted.notices] };
}
