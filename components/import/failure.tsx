import type { ReactNode } from "react";
import { NoticeList } from "@/components/ui/notice-list";
import type { Problem } from "@/lib/schema/outcome";

export function Failure({ title, problems }: { title: string; problems: readonly Problem[] }): ReactNode {
  return (
    <div role="alert" className="flex flex-col gap-1.5">
      <h3 className="text-danger font-medium">{title}</h3>
      <NoticeList label="Errors" notices={problems.map((problem) => ({ ...problem, level: "error" }))} />
    </div>
  );
}
