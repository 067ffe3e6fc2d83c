import { createContext, useContext } from "react";
import { useStore } from "zustand";
import type { TeamState, TeamStore } from "@/components/team/team-store";
import type { DesignConnection } from "@/lib/collab/connection";
import type { DesignStore } from "@/lib/collab/design-store";
import type { PresenceState } from "@/lib/collab/presence";
import { permits } from "@/lib/collab/roles";
import { lookupOf, type Lookup } from "@/lib/schema/lookup";
import type { Design } from "@/lib/schema/model";
import type { ViewState, ViewStore } from "./view-store";

export interface Editor {
  designId: string;
  connection: DesignConnection;
  designStore: DesignStore;
  viewStore: ViewStore;
  teamStore: TeamStore;
  apply: ReturnType<DesignStore["getState"]>["apply"];
}

export const EditorContext = createContext<Editor | undefined>(undefined);

export function useEditor(): Editor {
  const editor = useContext(EditorContext);
  if (!editor) throw new Error("This component belongs inside the editor.");
  return editor;
}

/** The selector must return something that the design already holds, or a primitive. */
export function useDesign<Value>(selector: (design: Design) => Value): Value {
  return useStore(useEditor().designStore, ({ design }) => selector(design));
}

/** Renders again on every edit. */
export function useLookup(): Lookup {
  return useDesign(lookupOf);
}

export function useView<Value>(selector: (view: ViewState) => Value): Value {
  return useStore(useEditor().viewStore, selector);
}

export function useTeam<Value>(selector: (state: TeamState) => Value): Value {
  return useStore(useEditor().teamStore, selector);
}

export function usePresence<Value>(selector: (state: PresenceState) => Value): Value {
  return useStore(useEditor().connection.presence.store, selector);
}

/** Whether to offer something. The server decides whether it is done. */
export function useMay(permission: "edit" | "review" | "manage"): boolean {
  const readOnly = useStore(useEditor().designStore, (state) => state.readOnly);
  const role = useTeam((state) => state.role);
  return permission === "edit" ? !readOnly : permits(role, permission);
}
