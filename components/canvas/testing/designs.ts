import Elk from "elkjs/lib/elk.bundled.js";
import { emptyDesign } from "@/lib/schema/create";
import { addColumn } from "@/lib/schema/edits/columns";
import { combine } from "@/lib/schema/edits/edit";
import { moveObjects } from "@/lib/schema/edits/layout";
import { addRelation } from "@/lib/schema/edits/relations";
import { addTable } from "@/lib/schema/edits/tables";
import type { Design } from "@/lib/schema/model";
import { diagramOf } from "../diagram/diagram";
import { arrange, type Engines, type Spot } from "../layout/arrange";
import { inColumns } from "../layout/columns";
import { graphOf } from "../layout/graph";

/** Tables `t0`, `t1` and so on, of differing heights, with a foreign key for each pair of numbers. */
export function linked(tables: number, pairs: readonly (readonly [number, number])[]): Design {
  const numbers = (length: number) => Array.from({ length }, (_, at) => at);
  return combine(
    ...numbers(tables).flatMap((table) => [
      addTable(`t${table}`, `${"abcdefghijklmnopqrstuvwxyz"[table % 26]}${table}`),
      ...numbers((table * 7) % 11).map((at) => addColumn(`t${table}`, `t${table}.${at}`, { name: `c${at}` })),
    ]),
    ...pairs.map(([from, to], at) =>
      addRelation({ id: `r${at}`, kind: "one-to-many", tableId: `t${from}`, targetId: `t${to}` }),
    ),
  )(emptyDesign("Linked"));
}

/** Six families of eight tables. All but the first table also point at it, as at a tenant. */
export function families(): Design {
  const tables = Array.from({ length: 47 }, (_, at) => at + 1);
  const inFamily = tables
    .filter((at) => at % 8)
    .map((at) => [at, at - (at % 8) + Math.floor(((at % 8) - 1) / 2)] as const);
  return linked(48, [...inFamily, ...tables.filter((at) => at >= 8).map((at) => [at, 0] as const)]);
}

const elk = new Elk();
const engines: Engines = {
  elk: (graph) => elk.layout(graph),
  columns: async (request, onProgress) => inColumns(request, onProgress),
};

export function spotsOf(design: Design, onProgress: (done: number) => void = () => undefined): Promise<Spot[]> {
  const diagram = diagramOf(design, { detail: "all" });
  return arrange(graphOf(design, diagram, diagram.cards.keys()), 1.5, engines, onProgress);
}

export async function arranged(design: Design): Promise<Design> {
  return moveObjects(new Map((await spotsOf(design)).map((spot) => [spot.id, spot])))(design);
}

export function placedAt(design: Design, places: Record<string, [number, number]>): Design {
  return moveObjects(new Map(Object.entries(places).map(([id, [x, y]]) => [id, { x, y }])))(design);
}
