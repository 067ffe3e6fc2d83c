import { useMemo, useState } from "react";
import { pathOf, type PlacedFile } from "@/components/import/dropped-files";
import { startWorker } from "@/components/import/start-worker";
import { useAnswer } from "@/components/import/use-answer";
import type { FoundFolder, FoundStack } from "@/lib/migrate/stack/detect";
import type { Stack } from "@/lib/schema/model";
import { fail, type Outcome, type Problem } from "@/lib/schema/outcome";
import type { Detector } from "./stack.worker";

const worker = startWorker<Detector>(
  () => new Worker(new URL("./stack.worker.ts", import.meta.url), { type: "module" }),
);

function detect(files: readonly PlacedFile[]): Promise<Outcome<FoundStack>> {
  const uploads = files.map((content) => ({ path: pathOf(content), content }));
  return worker
    .call(async (detector) => detector.detect(uploads))
    .catch((error: unknown) => fail({ message: error instanceof Error ? error.message : String(error) }));
}

export interface Finding {
  pending: boolean;
  problems?: Problem[];
  /** Absent unless the files tell of a migration tool or an ORM. */
  found?: FoundStack;
  folder?: FoundFolder;
  chooseFolder: (folder: FoundFolder) => void;
  /** What the design would remember. Without a folder, it keeps its framework. */
  stack?: Stack;
}

/** Looks at a folder or a zip off the main thread. The files never leave the browser. */
export function useFoundStack(files: readonly PlacedFile[]): Finding {
  const ask = useMemo(
    () => (files.some((file) => /\/|\.zip$/i.test(pathOf(file))) ? () => detect(files) : undefined),
    [files],
  );
  const { value, pending } = useAnswer(ask);
  const [picked, chooseFolder] = useState<FoundFolder>();
  const outcome = pending ? undefined : value;
  if (!outcome?.ok) return { pending, problems: outcome?.problems, chooseFolder };
  const { folders, orms, occupied } = outcome.value;
  if (folders.length + orms.length === 0) return { pending, chooseFolder };
  const folder = folders.find((other) => other === picked) ?? folders[0];
  const stack = {
    ...(folder && { framework: folder.folder.framework, folder: folder.folder }),
    targets: orms.flatMap(({ target }) => target ?? []),
    occupied,
  };
  return { pending, found: outcome.value, folder, chooseFolder, stack };
}
