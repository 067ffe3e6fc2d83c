import type { Board } from "./board";
import { detailFor } from "./canvas-store";
import { diagramOf, linksAt, type Diagram } from "./diagram/diagram";
import { emphasisOf } from "./diagram/emphasis";
import { edgesOf, liveEdges, NO_ROUTES, obstaclesOf, routeAll, edgesAlike } from "./routing/edges";

/** Small diagrams are routed before they are first drawn. Large ones take turns with the page. */
const SLICE_MS = 24;

/** Keeps the canvas's diagram, edges and emphasis in step with the design and the view, until stopped. */
export function followDesign({ designStore, viewStore, store }: Board): () => void {
  let routes = NO_ROUTES;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function publish(diagram: Diagram): void {
    const emphasis = emphasisOf(diagram, viewStore.getState().selection);
    const [only = ""] = emphasis.selected.size === 1 ? emphasis.selected : [];
    const uses = linksAt(diagram, only).filter(({ kind }) => kind === "use");
    const shown = uses.length ? liveEdges(uses, (id) => diagram.shapes.get(id), obstaclesOf(diagram)) : [];
    const edges = [...edgesOf(diagram, routes), ...shown];
    store.setState({ diagram, emphasis, edges, routing: timer !== undefined, hovered: undefined });
  }

  function route(work: ReturnType<typeof routeAll>): boolean {
    clearTimeout(timer);
    timer = undefined;
    for (const end = performance.now() + SLICE_MS; performance.now() < end;) {
      const step = work.next();
      if (!step.done) continue;
      routes = step.value;
      return true;
    }
    timer = setTimeout(() => route(work) && publish(store.getState().diagram));
    return false;
  }

  function redraw(always = false): void {
    const { diagram: before, detail = detailFor(viewStore.getState().stage), expandedId, focus } = store.getState();
    const diagram = diagramOf(
      designStore.getState().design,
      { detail, expandedId, positions: focus?.positions },
      before,
    );
    if (!always && edgesAlike(diagram, before)) return store.setState({ diagram, hovered: undefined });
    route(routeAll(diagram, routes));
    publish(diagram);
  }

  const stops = [
    designStore.subscribe((now, before) => {
      if (now.design !== before.design) redraw();
    }),
    viewStore.subscribe((now, before) => {
      if (now.stage !== before.stage) {
        store.setState({ detail: undefined });
        redraw();
      }
      if (now.selection === before.selection) return;
      const { expandedId } = store.getState();
      if (expandedId && !now.selection.includes(expandedId)) store.setState({ expandedId: undefined });
      else publish(store.getState().diagram);
    }),
    store.subscribe((now, before) => {
      if (now.detail !== before.detail || now.expandedId !== before.expandedId || now.focus !== before.focus) redraw();
    }),
  ];
  redraw(true);
  return () => {
    for (const stop of stops) stop();
    clearTimeout(timer);
  };
}
