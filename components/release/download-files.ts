import { strToU8, zipSync } from "fflate";
import { download } from "@/components/ui/download";
import { baseName } from "@/lib/formats/file-names";
import type { TextFile } from "@/lib/schema/outcome";

export function downloadFile({ path, text }: TextFile): void {
  download(baseName(path), new Blob([text], { type: "application/octet-stream" }));
}

export function downloadZip(stem: string, files: readonly TextFile[]): void {
  const bytes = zipSync(Object.fromEntries(files.map(({ path, text }) => [path, strToU8(text)])));
  download(`${stem}.zip`, new Blob([new Uint8Array(bytes)], { type: "application/zip" }));
}
