import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { DeadEnd } from "@/components/ui/dead-end";

export default function NotFound(): ReactNode {
  return (
    <DeadEnd icon={SearchX} title="Nothing is here">
      The design was deleted, or it belongs to someone else.
    </DeadEnd>
  );
}
