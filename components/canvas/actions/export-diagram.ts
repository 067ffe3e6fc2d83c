import { toast } from "sonner";
import { downloadFile, downloadZip } from "@/components/release/download-files";
import { download } from "@/components/ui/download";
import { fileStem } from "@/lib/formats/file-names";
import { writeMermaid } from "@/lib/formats/mermaid/write";
import type { Board } from "../board";
import { diagramBounds } from "../diagram/diagram";
import { grown, type Box } from "../diagram/geometry";
import { drawDiagram } from "../paint/draw-diagram";
import { readPalette } from "../paint/palette";
import { penOn, type Pen } from "../paint/pen";
import { svgOf } from "../paint/svg-pen";
import { loadFonts } from "../paint/text-fit";
import { toastNotices } from "./notices";

/** What every browser's canvas can hold. */
const MOST_PIXELS = { side: 16_000, area: 64_000_000 };

async function pngOf(area: Box, draw: (pen: Pen) => void): Promise<Blob> {
  const { width, height } = area;
  const scale = Math.min(2, MOST_PIXELS.side / Math.max(width, height), Math.sqrt(MOST_PIXELS.area / (width * height)));
  const canvas = document.createElement("canvas");
  const pen = penOn(canvas, area, scale);
  if (pen) draw(pen);
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!pen || !blob) throw new Error("This browser cannot make an image that large. Export it as SVG instead.");
  if (scale < 0.75)
    toast("The PNG is scaled down to fit", { description: "The SVG keeps every name sharp at this size." });
  return blob;
}

/** A large design comes in several parts, which are zipped. */
function exportMermaid({ designStore }: Board): void {
  const { design } = designStore.getState();
  const { files, notices } = writeMermaid(design);

  const [only, another] = files;
  if (only && !another) downloadFile(only);
  else downloadZip(`${fileStem(design.name)}-mermaid`, files);
  if (notices.length) toastNotices("Exported as Mermaid", notices);
}

/** Saves all that the canvas holds, in view or not, at its present detail and in the present theme. */
export async function exportDiagram(board: Board, format: "svg" | "png" | "mermaid"): Promise<void> {
  if (format === "mermaid") return exportMermaid(board);
  await loadFonts();
  const { diagram, edges } = board.store.getState();
  const { name } = board.designStore.getState().design;
  const area = grown(diagramBounds(diagram), 80);
  const palette = readPalette();
  const draw = (pen: Pen): void => {
    const drawn = edges.filter(({ link }) => link.kind !== "use");
    pen.rect(area, 0, { fill: palette.canvas });
    drawDiagram(pen, { shapes: [...diagram.shapes.values()], edges: drawn, frames: diagram.frames }, palette, 1);
  };
  const image =
    format === "svg" ? new Blob([svgOf(name, area, draw)], { type: "image/svg+xml" }) : await pngOf(area, draw);
  download(`${fileStem(name)}.${format}`, image);
}
