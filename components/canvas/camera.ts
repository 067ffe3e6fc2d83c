import type { useReactFlowStoreApi } from "@xyflow/react";
import type { Point } from "@/lib/schema/model";
import type { CanvasStore } from "./canvas-store";
import { diagramBounds } from "./diagram/diagram";
import { centreOf, clamp, encloses, grown, type Box } from "./diagram/geometry";

export const ZOOM = { least: 0.01, near: 0.5, legible: 0.7, readable: 0.85, most: 2 };
/** Room on screen around a fitted diagram, with more at the bottom for the toolbar. */
const INSET = { side: 20, top: 20, bottom: 60 };
const REST = { ms: 160, frames: 10 };
const GLIDE_MS = 220;

type Flow = ReturnType<typeof useReactFlowStoreApi>;

/** Pan and zoom, in the diagram's units. React Flow holds the transform and handles the wheel, drag and pinch. */
export class Camera {
  /** Nobody has moved since everything was fitted, so it is fitted again when the canvas is resized. */
  private fitted = false;

  constructor(
    private readonly flow: Flow,
    private readonly store: CanvasStore,
  ) {}

  get zoom(): number {
    return this.flow.viewportStore.getState().transform[2];
  }

  get view(): Box {
    const { transform, width, height } = this.flow.viewportStore.getState();
    const [x, y, zoom] = transform;
    return { x: -x / zoom, y: -y / zoom, width: width / zoom, height: height / zoom };
  }

  /** The shape that layout aims for. A layout is shared, so a phone must not make it tall for everyone. */
  get aspect(): number {
    const { width, height } = this.flow.viewportStore.getState();
    return clamp(width / Math.max(1, height - INSET.bottom), 1.2, 1.9);
  }

  private get element(): HTMLElement | null {
    return this.flow.optionsStore.getState().domNode;
  }

  /** Where the canvas is in the window. */
  get screen(): Box {
    return this.element?.getBoundingClientRect() ?? { x: 0, y: 0, width: 0, height: 0 };
  }

  pointAt({ clientX, clientY }: { clientX: number; clientY: number }, screen = this.screen): Point {
    const { view, zoom } = this;
    return { x: view.x + (clientX - screen.x) / zoom, y: view.y + (clientY - screen.y) / zoom };
  }

  /** In pixels from the canvas's corner. */
  onScreen({ x, y }: Point): Point {
    const { view, zoom } = this;
    return { x: (x - view.x) * zoom, y: (y - view.y) * zoom };
  }

  /** Gives the keyboard back to the canvas, as when a field on it closes. */
  takeFocus(): void {
    this.element?.closest<HTMLElement>("[tabindex]")?.focus({ preventScroll: true });
  }

  centreOn({ x, y }: Point, zoom = this.zoom, glide = false): void {
    const { width, height } = this.flow.viewportStore.getState();
    const duration = glide && !matchMedia("(prefers-reduced-motion: reduce)").matches ? GLIDE_MS : 0;
    const viewport = { x: Math.round(width / 2 - x * zoom), y: Math.round(height / 2 - y * zoom), zoom };
    void this.flow.optionsStore.getState().panZoom?.setViewport(viewport, { duration, interpolate: "linear" });
    this.fitted = false;
  }

  panBy({ x, y }: Point): void {
    const centre = centreOf(this.view);
    this.centreOn({ x: centre.x + x / this.zoom, y: centre.y + y / this.zoom });
  }

  zoomTo(zoom: number): void {
    this.centreOn(centreOf(this.view), clamp(zoom, ZOOM.least, ZOOM.most), true);
  }

  fit(box: Box, glide = false): void {
    const { width, height } = this.flow.viewportStore.getState();
    const fitting = Math.min((width - 2 * INSET.side) / box.width, (height - INSET.top - INSET.bottom) / box.height);
    const zoom = clamp(fitting || 1, ZOOM.least, 1);
    const { x, y } = centreOf(box);
    this.centreOn({ x, y: y + (INSET.bottom - INSET.top) / 2 / zoom }, zoom, glide);
    if (!glide) this.look(true);
  }

  fitAll(glide = false): void {
    this.fit(diagramBounds(this.store.getState().diagram), glide);
    this.fitted = true;
  }

  /** Moves as little as it takes to make a box readable. `atOnce` is for a field that must mount before the next key. */
  show(box: Box, atOnce = false): void {
    const { view, zoom } = this;
    const wanted = { ...grown(box, 24), height: Math.min(box.height + 96, (view.height * zoom) / Math.max(zoom, 1)) };
    const centre = centreOf(view);
    const tooFar = zoom < (atOnce ? ZOOM.near : ZOOM.legible);
    if (!tooFar && encloses(view, box)) this.fitted = false;
    else if (tooFar || !encloses(grown(view, view.width / 2), box)) {
      this.centreOn(centreOf(wanted), Math.max(zoom, ZOOM.readable), !atOnce);
    } else {
      const x = clamp(centre.x, wanted.x + wanted.width - view.width / 2, wanted.x + view.width / 2);
      const y = clamp(centre.y, wanted.y + wanted.height - view.height / 2, wanted.y + view.height / 2);
      this.centreOn({ x, y }, zoom, !atOnce);
    }
    if (atOnce) this.look(true);
  }

  readonly onMove = (listener: () => void): (() => void) => this.flow.viewportStore.subscribe(listener);

  /** Called when the user pans or zooms. */
  release(): void {
    this.fitted = false;
  }

  /**
   * Sets what is mounted or painted. In motion it changes only when the view runs out of it, and cards are never
   * mounted anew in place of the bitmap: that waits until the camera rests.
   */
  private look(resting: boolean): void {
    const { view, zoom } = this;
    const { sight } = this.store.getState();
    const near = zoom >= ZOOM.near && (resting || !!sight?.near);
    if (!resting && (!sight || (sight.near === near && encloses(sight, view) && (near || zoom < 3 * sight.zoom))))
      return;
    const rough = !near && !resting && (!!sight?.near || !!sight?.rough);
    const margin = near ? 120 / zoom : view.width / 4;
    const next = { ...grown(view, margin), zoom: near && !resting ? (sight?.zoom ?? zoom) : zoom, near, rough };
    const same =
      sight?.x === next.x && sight.y === next.y && sight.width === next.width && sight.height === next.height;
    if (!same || sight.near !== near || sight.rough !== rough || sight.zoom !== next.zoom)
      this.store.setState({ sight: next });
  }

  /** Keeps `sight` up to date until the returned function is called. */
  watch(): () => void {
    let frame: number | undefined;
    let still = { since: 0, frames: 0 };
    // Rest is counted in frames too, so that a slow device does not take the gap between two of them for one.
    const awaitRest = (): void => {
      still.frames += 1;
      const resting = still.frames >= REST.frames && performance.now() - still.since >= REST.ms;
      frame = resting ? undefined : requestAnimationFrame(awaitRest);
      if (!resting) return;
      this.element?.toggleAttribute("data-moving", false);
      this.look(true);
    };
    const stop = this.flow.viewportStore.subscribe((now, before) => {
      const resized = now.width !== before.width || now.height !== before.height;
      if (!resized && now.transform === before.transform) return;
      if (resized && this.fitted) this.fitAll();
      if (this.store.getState().hovered) this.store.setState({ hovered: undefined });
      this.look(false);
      // While it has its own layer the diagram moves without being painted again. At rest it is painted sharp.
      this.element?.toggleAttribute("data-moving", true);
      still = { since: performance.now(), frames: 0 };
      frame = frame ?? requestAnimationFrame(awaitRest);
    });
    return () => {
      stop();
      if (frame) cancelAnimationFrame(frame);
    };
  }
}
