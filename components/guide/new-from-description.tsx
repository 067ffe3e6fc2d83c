import type { ReactNode } from "react";
import { useNewDesign } from "@/components/home/new-design";
import { acceptProposal } from "@/lib/review/drafting/accept";
import { emptyDesign } from "@/lib/schema/create";
import { combine } from "@/lib/schema/edits/edit";
import { describeDesign } from "@/lib/schema/edits/review-notes";
import { newId } from "@/lib/schema/ids";
import { DescribeDialog, type Described } from "./describe-dialog";

export function NewFromDescription(props: { dropped: readonly File[]; onClose: () => void }): ReactNode {
  const open = useNewDesign();
  const create = ({ proposal, source, name, scope }: Described): Promise<void> => {
    const edit = combine(
      acceptProposal(proposal, newId()),
      describeDesign({ source, origin: "drafted", scope: scope.trim() || undefined }),
    );
    return open(edit(emptyDesign(name.trim() || "Untitled design")));
  };
  return <DescribeDialog {...props} onAccept={create} />;
}
