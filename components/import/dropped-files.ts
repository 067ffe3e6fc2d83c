import { useEffect, useEffectEvent, useState } from "react";
import type { UploadedFile } from "@/lib/formats/import";
import { LIMITS } from "@/lib/schema/kinds";

/** A file from a dropped folder knows its path. */
export type PlacedFile = File & { path?: string };

export function pathOf({ path, webkitRelativePath, name }: PlacedFile): string {
  return (path ?? (webkitRelativePath || name)).replace(/^\.?\//, "");
}

/** Reads at most one byte more than an import may hold, which is enough for the reader to refuse it. */
export async function loadFiles(
  files: readonly PlacedFile[],
  isRead: (name: string) => boolean = () => true,
): Promise<UploadedFile[]> {
  const loaded: UploadedFile[] = [];
  let room = LIMITS.uploadBytes + 1;
  for (const file of files) {
    const bytes = new Uint8Array(isRead(file.name) ? await file.slice(0, room).arrayBuffer() : new ArrayBuffer(0));
    room -= bytes.length;
    loaded.push({ path: pathOf(file), bytes });
  }
  return loaded;
}

/** Takes files and folders dropped anywhere in the window, and tells whether some are being dragged over it. */
export function useDroppedFiles(onDrop: (files: File[]) => void): boolean {
  const [dragging, setDragging] = useState(false);
  const deliver = useEffectEvent(onDrop);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: "dragover" | "dragleave" | "drop", handle: (event: DragEvent) => void): void => {
      const forFiles = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        handle(event);
      };
      window.addEventListener(type, forFiles, { signal: listening.signal });
    };
    on("dragover", () => setDragging(true));
    on("dragleave", (event) => setDragging(event.relatedTarget !== null));
    on("drop", ({ dataTransfer }) => {
      setDragging(false);
      // What was dropped has to be taken before the event ends.
      const files = [...(dataTransfer?.files ?? [])];
      const entries = [...(dataTransfer?.items ?? [])].flatMap((item) => item.webkitGetAsEntry() ?? []);
      if (!entries.some(({ isDirectory }) => isDirectory)) return deliver(files);
      void import("@/components/stack/dropped-folders")
        .then(({ filesUnder }) => filesUnder(entries))
        // Reading the folder as a file then fails, and says so.
        .then(deliver, () => deliver(files));
    });
    return () => listening.abort();
  }, []);
  return dragging;
}
