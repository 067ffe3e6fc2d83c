import { useEffect, useEffectEvent } from "react";
import { loadFiles } from "@/components/import/dropped-files";
import { decodeFile } from "@/lib/formats/decode";
import { fail, succeed, type Outcome, type Writing } from "@/lib/schema/outcome";

export async function readRequirementFiles(files: readonly File[]): Promise<Outcome<Writing>> {
  const read: Writing = { files: [], notices: [] };
  const uploads = await loadFiles(files).catch(() => undefined);
  if (!uploads) return fail({ message: "The browser could not open the file. Choose it again." });
  for (const upload of uploads) {
    const decoded = decodeFile(upload);
    if (!decoded.ok || /\.(pdf|docx?|odt|rtf)$/i.test(upload.path)) {
      return fail({ file: upload.path, message: "This is not plain text. Copy its text and paste it here." });
    }
    read.files.push(decoded.value.file);
    read.notices.push(...decoded.value.notices);
  }
  return succeed(read);
}

/** Takes files that are dropped anywhere, ahead of the page behind the dialog, which would import them as a schema. */
export function useCapturedDrops(onDrop: (files: File[]) => void): void {
  const deliver = useEffectEvent(onDrop);
  useEffect(() => {
    const listening = new AbortController();
    const take = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      if (event.type === "drop") deliver([...event.dataTransfer.files]);
    };
    for (const type of ["dragover", "drop"] as const)
      window.addEventListener(type, take, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, []);
}
