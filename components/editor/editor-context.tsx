import { createContext, useContext } from "react";
import { useStore } from "zustand";
import type { DesignConnection } from "@/lib/collab/connection";
import type { DesignStore } from "@/lib/collab/design-store";
import { lookupOf, type Lookup } from "@/lib/schema/lookup";
import type { Design } from "@/lib/schema/model";
import type { ViewState, ViewStore } from "./view-store";

export interface Editor {
  designId: string;
  connection: DesignConnection;
  designStore: DesignStore;
  viewStore: ViewStore;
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
