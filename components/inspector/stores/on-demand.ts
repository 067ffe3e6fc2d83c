import { useEffect } from "react";
import { useDesign } from "@/components/editor/editor-context";
import { onDemand, untilLoaded } from "@/components/ui/on-demand";
import type { Design } from "@/lib/schema/model";
import { speaksSql } from "@/lib/schema/stores";

const load = (): Promise<typeof import("./parts")> => import("./parts");

export const StoresDialog = onDemand(async () => (await load()).StoresDialog);
export const TableStore = onDemand(async () => (await load()).TableStore);
export const ColumnSettings = onDemand(async () => (await load()).ColumnSettings);
export const RelationKeeping = onDemand(async () => (await load()).RelationKeeping);
export const EnumStore = onDemand(async () => (await load()).EnumStore);

/** Whether the design is more than one relational database, which needs none of these parts. */
export function usesStores({ stores }: Design): boolean {
  return stores.length > 1 || stores.some(({ kind }) => !speaksSql(kind));
}

/** Fetches the parts as soon as the design has a use for them, so that they also open while the server is away. */
export function useStoreParts(): void {
  const isNeeded = useDesign(usesStores);
  useEffect(() => {
    if (isNeeded) void untilLoaded(load);
  }, [isNeeded]);
}
