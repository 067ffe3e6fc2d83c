import { useEffect, useState } from "react";
import { useIsDark } from "@/components/ui/use-theme";
import { readPalette, type Palette } from "../paint/palette";
import { loadFonts } from "../paint/text-fit";

/** The colours to paint with. Absent until the fonts are ready too, since a bitmap does not swap its font later. */
export function usePalette(): Palette | undefined {
  const isDark = useIsDark();
  const [palette, setPalette] = useState<Palette>();
  useEffect(() => {
    void loadFonts().then(() => setPalette(readPalette()));
  }, [isDark]);
  return palette;
}
