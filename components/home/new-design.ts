import { useRouter } from "next/navigation";
import { createDesign } from "@/app/actions/designs";
import { tellServer } from "@/components/ui/call-server";
import type { Design } from "@/lib/schema/model";

/** Stores a design and opens it. */
export function useNewDesign(): (design: Design) => Promise<void> {
  const router = useRouter();
  return async (design) => {
    if (design.tables.length > design.layout.placements.length) {
      import("@/components/canvas/layout/arrange-in-workers").then(
        ({ prepareWorkers }) => prepareWorkers(),
        // The editor loads them again, and says so if it cannot.
        () => undefined,
      );
    }
    const created = await tellServer(() => createDesign(JSON.stringify(design)));
    if (created.ok) router.push(`/designs/${created.value}`);
  };
}
