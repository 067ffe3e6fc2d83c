import { cached, findById, groupBy, lookupOf } from "@/lib/schema/lookup";
import type { Design, Group, Id, Point } from "@/lib/schema/model";
import { storeColor } from "@/lib/schema/stores";
import { BoxIndex } from "./box-index";
import { drawnTableId, enumCard, isView, noteCard, tableCard, viewCard, type Card, type Detail } from "./cards";
import { boundsOf, FRAME_PADDING, grown, type Box } from "./geometry";
import { linksOf, type Link } from "./links";

/** A card where it stands. */
export interface Shape extends Box {
  id: Id;
  card: Card;
  /** A name from the palette, or `#rrggbb`. */
  color: string;
  groupId?: Id;
}

export interface Frame extends Box {
  group: Group;
  color: string;
  memberIds: Id[];
}

export interface Diagram {
  /** Every card, placed or not, and every link between two of them. */
  cards: ReadonlyMap<Id, Card>;
  links: readonly Link[];
  /** What is on the canvas. */
  shapes: ReadonlyMap<Id, Shape>;
  frames: readonly Frame[];
}

export interface DiagramOptions {
  detail: Detail;
  /** The card that shows every row. */
  expandedId?: Id;
  /** Draws only these cards, and here instead of where the design has them. */
  positions?: ReadonlyMap<Id, Point>;
}

const DEFAULT_COLORS = { table: "blue", enum: "slate", view: "slate", note: "amber" };

/** Tables are told apart by their store. */
function defaultColor(design: Design, { id, kind }: Card): string {
  const table = design.stores.length > 1 ? findById(design.tables, id) : undefined;
  return table ? storeColor(design, table.storeId) : DEFAULT_COLORS[kind];
}

function cardsOf(design: Design, { detail, expandedId }: DiagramOptions): Card[] {
  const lookup = lookupOf(design);
  const optionsFor = ({ id }: { id: Id }): { detail: Detail; expanded: boolean } => ({
    detail,
    expanded: id === expandedId,
  });
  const tables = design.tables.filter(({ id }) => drawnTableId(lookup, id) === id);
  return [
    ...tables.map((table) => tableCard(lookup, table, optionsFor(table))),
    ...design.enums.map((item) => enumCard(lookup, item, optionsFor(item))),
    ...design.sources.filter(isView).map((view) => viewCard(lookup, view, optionsFor(view))),
    ...design.layout.notes.map(noteCard),
  ];
}

export function framesOf(groups: readonly Group[], shapes: Iterable<Shape>): Frame[] {
  const membersOf = groupBy(shapes, (shape) => shape.groupId);
  return groups.flatMap((group) => {
    const members = membersOf.get(group.id);
    if (!members) return [];
    const box = grown(boundsOf(members), FRAME_PADDING);
    return { ...box, group, color: group.color ?? "slate", memberIds: members.map(({ id }) => id) };
  });
}

function isSame<Item extends object>(a: Item, b: Item): boolean {
  for (const key in a) if (a[key] !== b[key]) return false;
  return true;
}

/** Shapes that are as they were in `previous` stay the same objects. */
export function diagramOf(design: Design, options: DiagramOptions, previous?: Diagram): Diagram {
  const { placements, groups, notes } = design.layout;
  const cards = new Map(cardsOf(design, options).map((card) => [card.id, card]));
  const shapes = new Map<Id, Shape>();
  for (const card of cards.values()) {
    const { id, width, height } = card;
    const placement = findById(placements, id);
    const drawn = findById(notes, id) ?? placement;
    const position = options.positions ? options.positions.get(id) : drawn?.position;
    if (!position) continue;
    const groupId = options.positions ? undefined : placement?.groupId;
    const color = drawn?.color ?? findById(groups, placement?.groupId)?.color ?? defaultColor(design, card);
    const shape = { id, card, x: position.x, y: position.y, width, height, color, groupId };
    const before = previous?.shapes.get(id);
    shapes.set(id, before && isSame<Shape>(shape, before) ? before : shape);
  }
  const links = linksOf(lookupOf(design)).filter(({ from, to }) => cards.has(from.cardId) && cards.has(to.cardId));
  return { cards, links, shapes, frames: framesOf(groups, shapes.values()) };
}

export const shapeIndexOf = cached((diagram: Diagram) => new BoxIndex(diagram.shapes.values()));

export const diagramBounds = cached((diagram: Diagram) => boundsOf([...diagram.shapes.values(), ...diagram.frames]));

/** The room that a card needs at any level of detail. */
export function footprintOf({ x, y, width, card }: Shape): Box {
  return { x, y, width, height: card.fullHeight };
}

export const TALLEST_TITLE = 168;

/** A card with the room that its name may take from afar, which is more than a card without rows has. */
export function withTitleRoom({ x, y, width, height, card }: Shape): Box {
  return { x, y, width, height: Math.max(height, Math.min(card.fullHeight, TALLEST_TITLE)) };
}

const linksByCardOf = cached((links: readonly Link[]) => {
  const ends = links.flatMap((link) => [...new Set([link.from.cardId, link.to.cardId])].map((id) => ({ id, link })));
  return groupBy(ends, ({ id }) => id);
});

export function linksAt({ links }: Diagram, cardId: Id): Link[] {
  return (linksByCardOf(links).get(cardId) ?? []).map(({ link }) => link);
}

/** These cards, and those within so many links of them. */
export function neighbourhoodOf(diagram: Diagram, ids: Iterable<Id>, hops: number): Set<Id> {
  const found = new Set(ids);
  let frontier = [...found];
  for (let hop = 0; hop < hops; hop++) {
    // Two tables are not related because they share an enum or a view, so only the first hop follows a use.
    const links = frontier.flatMap((id) => linksAt(diagram, id)).filter(({ kind }) => hop === 0 || kind !== "use");
    frontier = [...new Set(links.flatMap(({ from, to }) => [from.cardId, to.cardId]))].filter((id) => !found.has(id));
    for (const id of frontier) found.add(id);
  }
  return found;
}

/** The shapes that move or are copied with a selection: its cards, and the members of its groups. */
export function shapesIn(diagram: Diagram, selection: readonly Id[]): Shape[] {
  const ids = new Set(selection);
  return [...diagram.shapes.values()].filter(({ id, groupId }) => ids.has(id) || (!!groupId && ids.has(groupId)));
}
