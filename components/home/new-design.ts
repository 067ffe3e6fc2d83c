import { useRouter } from "next/navigation";
import { createDesign } from "@/app/actions/designs";
import { tellServer } from "@/components/ui/call-server";
import type { Design } from "@/lib/schema/model";

/** Uses the time that storing takes. If this fails, the editor's page loads the same code and reports it. */
async function prepareEditor({ tables, layout }: Design): Promise<void> {
  if (tables.length > layout.placements.length) {
    (await import("@/components/canvas/layout/arrange-in-workers")).prepareWorkers();
  }
  await import("@/components/editor/editor-page");
}

/** Stores a design and opens it. */
export function useNewDesign(): (design: Design) => Promise<void> {
  const router = useRouter();
  return async (design) => {
    prepareEditor(design).catch(() => undefined);
    const created = await tellServer(() => createDesign(JSON.stringify(design)));
    if (created.ok) router.push(`/designs/${created.value}`);
  };
}
