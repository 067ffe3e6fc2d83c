import { MousePointer2 } from "lucide-react";
import { memo, useEffect, type CSSProperties, type ReactNode } from "react";
import { useBoard, useCanvas, type Board } from "@/components/canvas/board";
import { ZOOM } from "@/components/canvas/camera";
import { centreOf, clamp, grown } from "@/components/canvas/diagram/geometry";
import { useEditor, usePresence } from "@/components/editor/editor-context";
import type { Presence } from "@/lib/collab/presence";
import type { Peer } from "@/lib/collab/protocol";
import { colorOf } from "./avatar";
import { OverCards } from "./over-cards";

const TAG_CLASS = "text-on-accent text-2xs absolute max-w-40 truncate bg-(--peer) px-1.5 py-px font-medium";

const peerColor = ({ userId }: Peer): CSSProperties => ({ "--peer": colorOf(userId) }) as CSSProperties;

/** Tells the others where I am, and goes where the one I follow goes, until stopped. */
function exchangeWhereabouts({ camera, viewStore }: Board, { store, share }: Presence): () => void {
  const onCanvas = ({ target }: Event): boolean => target instanceof Element && !!target.closest("main .diagram");
  const shareView = (): void => {
    // Two people who follow each other would pass a rounding error back and forth for ever.
    if (!store.getState().followingId) share({ view: { ...centreOf(camera.view), zoom: camera.zoom } });
  };
  let followed: string | undefined;
  const follow = (): void => {
    const { peers, followingId = "" } = store.getState();
    const view = peers.get(followingId)?.view;
    if (view && JSON.stringify(view) !== followed) camera.centreOn(view, clamp(view.zoom, ZOOM.least, ZOOM.most));
    followed = JSON.stringify(view);
  };
  const takeOver = (event: Event): void => {
    if (onCanvas(event) && store.getState().followingId) store.setState({ followingId: undefined });
  };
  let pointing = false;
  const point = (event: PointerEvent): void => {
    const was = pointing;
    pointing = event.type === "pointermove" && onCanvas(event);
    if (pointing || was) share({ cursor: pointing ? camera.pointAt(event) : undefined });
  };

  const listeners = new AbortController();
  const options = { signal: listeners.signal, capture: true, passive: true };
  window.addEventListener("pointermove", point, options);
  document.documentElement.addEventListener("pointerleave", point, { signal: listeners.signal });
  for (const type of ["pointerdown", "wheel"]) window.addEventListener(type, takeOver, options);
  const stops = [
    camera.onMove(shareView),
    store.subscribe(follow),
    viewStore.subscribe(({ selection, revealed }, before) => {
      if (selection !== before.selection) share({ selection });
      if (revealed !== before.revealed) store.setState({ followingId: undefined });
    }),
    () => listeners.abort(),
    () => share({ cursor: undefined, selection: undefined }),
  ];
  share({ selection: viewStore.getState().selection });
  shareView();
  follow();
  return () => stops.forEach((stop) => stop());
}

const PeerMarks = memo(function PeerMarks({ peer }: { peer: Peer }): ReactNode {
  const { name, cursor, selection = [] } = peer;
  const shapes = useCanvas((state) => state.diagram.shapes);
  return (
    <div style={peerColor(peer)}>
      {selection
        .flatMap((id) => shapes.get(id) ?? [])
        .map((shape, at) => {
          const { x, y, width, height } = grown(shape, 4);
          return (
            <div
              key={at}
              role="img"
              aria-label={`${name} has selected ${shape.card.name}`}
              style={{ left: x, top: y, width, height, boxShadow: "0 0 0 calc(2px * var(--pixel)) var(--peer)" }}
              className="absolute rounded-[13px]"
            >
              {at === 0 && (
                <span className={`${TAG_CLASS} bottom-full left-3 origin-bottom-left scale-(--pixel) rounded-t`}>
                  {name}
                </span>
              )}
            </div>
          );
        })}
      {cursor && (
        <div
          role="img"
          aria-label={`Cursor of ${name}`}
          style={{ translate: `${cursor.x}px ${cursor.y}px` }}
          className="absolute z-10 origin-top-left scale-(--pixel) transition-[translate] duration-100 ease-linear motion-reduce:transition-none"
        >
          <MousePointer2 className="stroke-on-accent -mt-0.75 -ml-0.75 size-5 fill-(--peer)" strokeWidth={1.5} />
          <span className={`${TAG_CLASS} top-3.5 left-3 rounded-md`}>{name}</span>
        </div>
      )}
    </div>
  );
});

export function PresenceLayer(): ReactNode {
  const board = useBoard();
  const { presence } = useEditor().connection;
  const peers = usePresence((state) => state.peers);
  const leader = usePresence((state) => state.peers.get(state.followingId ?? ""));
  useEffect(() => exchangeWhereabouts(board, presence), [board, presence]);
  return (
    <>
      <OverCards>
        {[...peers.values()].map((peer) => (
          <PeerMarks key={peer.id} peer={peer} />
        ))}
      </OverCards>
      {leader && (
        <div
          style={peerColor(leader)}
          className="pointer-events-none absolute inset-0 z-10 flex items-start justify-center border-2 border-(--peer)"
        >
          <p
            role="status"
            className="text-on-accent pointer-events-auto flex items-center gap-3 rounded-b-lg bg-(--peer) px-3 py-1 text-xs font-medium"
          >
            Following {leader.name}
            <button
              type="button"
              className="rounded underline"
              onClick={() => presence.store.setState({ followingId: undefined })}
            >
              Stop
            </button>
          </p>
        </div>
      )}
    </>
  );
}
