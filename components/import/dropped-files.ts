import type { FileWithPath } from "file-selector";
import { useEffect, useEffectEvent, useState } from "react";
import type { UploadedFile } from "@/lib/formats/import";
import { LIMITS } from "@/lib/schema/kinds";

/** Reads at most one byte more than an import may hold, which is enough for the reader to refuse it. */
export async function loadFiles(files: readonly FileWithPath[]): Promise<UploadedFile[]> {
  const loaded: UploadedFile[] = [];
  let room = LIMITS.uploadBytes + 1;
  for (const file of files) {
    const bytes = new Uint8Array(await file.slice(0, room).arrayBuffer());
    room -= bytes.length;
    loaded.push({ path: (file.path ?? file.name).replace(/^\.?\//, ""), bytes });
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
    // A drop must be read at once, so the code that opens folders is fetched while the drag lasts.
    let selector: typeof import("file-selector") | undefined;
    on("dragover", () => {
      setDragging(true);
      if (!selector) void import("file-selector").then((loaded) => (selector = loaded));
    });
    on("dragleave", (event) => setDragging(event.relatedTarget !== null));
    on("drop", (event) => {
      setDragging(false);
      if (!selector) return deliver([...(event.dataTransfer?.files ?? [])]);
      void selector.fromEvent(event).then((items) => deliver(items.filter((item) => item instanceof File)));
    });
    return () => listening.abort();
  }, []);
  return dragging;
}
