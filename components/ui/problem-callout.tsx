import type { ReactNode } from "react";
import type { Problem } from "@/lib/schema/outcome";
import { Callout } from "./callout";

export function ProblemCallout({ title, problems }: { title: string; problems: readonly Problem[] }): ReactNode {
  return (
    <Callout tone="danger" title={title}>
      {problems.map(({ message }, at) => (
        <p key={at}>{message}</p>
      ))}
    </Callout>
  );
}
