import { useRouter } from "next/navigation";
import { createDesign } from "@/app/actions/designs";
import { tellServer } from "@/components/ui/call-server";
import type { Design } from "@/lib/schema/model";

/** Stores a design and opens it. */
export function useNewDesign(): (design: Design) => Promise<void> {
  const router = useRouter();
  return async (design) => {
    const created = await tellServer(() => createDesign(design));
    if (created.ok) router.push(`/designs/${created.value}`);
  };
}
