import { STAGES } from "@/lib/schema/kinds";
import type { ViewState, ViewStore } from "./view-store";

/** More would make an address too long to share. */
const MOST_SELECTED = 20;

function queryOf({ stage, selection, release }: ViewState): string {
  const query = new URLSearchParams();
  if (stage) query.set("stage", stage);
  if (release) query.set("release", String(release));
  for (const id of selection.slice(0, MOST_SELECTED)) query.append("select", id);
  return query.size ? `?${query}` : "";
}

export function viewFromUrl(): Partial<ViewState> {
  const query = new URLSearchParams(location.search);
  const selection = query.getAll("select");
  const [first] = selection;
  const release = query.get("release");
  return {
    stage: STAGES.find((stage) => stage === query.get("stage")),
    release: release === "next" ? release : Number(release) || undefined,
    selection,
    ...(first && { revealed: { id: first }, panel: "inspector" }),
  };
}

/** Keeps the address in step with the view, so that a reload or a shared link shows the same thing. */
export function keepViewInUrl(viewStore: ViewStore): () => void {
  const { pathname } = location;
  return viewStore.subscribe((view) => {
    const query = queryOf(view);
    if (location.pathname === pathname && query !== location.search) history.replaceState(null, "", pathname + query);
  });
}
