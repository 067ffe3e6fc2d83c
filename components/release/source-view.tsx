import { useMemo, type ReactNode } from "react";
import type { TextFile } from "@/lib/schema/outcome";
import { highlight } from "./highlight";

export function SourceView({ file: { path, text } }: { file: TextFile }): ReactNode {
  const code = useMemo(() => highlight(path.slice(path.lastIndexOf(".") + 1), text), [path, text]);
  const numbers = useMemo(
    () =>
      text
        .trimEnd()
        .split("\n")
        .map((_, at) => at + 1)
        .join("\n"),
    [text],
  );
  return (
    <div className="flex w-max min-w-full font-mono text-xs leading-5">
      <pre aria-hidden className="bg-surface text-faint sticky left-0 min-w-12 px-3 py-3 text-right select-none">
        {numbers}
      </pre>
      <pre className="py-3 pr-6">{code}</pre>
    </div>
  );
}
