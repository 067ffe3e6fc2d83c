import { Printer } from "lucide-react";
import { useEffect, useLayoutEffect, useRef, useState, type ReactNode } from "react";
import { createPortal } from "react-dom";
import { BriefView } from "@/components/release/brief-view";
import { Button } from "@/components/ui/button";

/** A diagram that cannot be drawn keeps its source, and is printed as that once no other has arrived for this long. */
const PATIENCE_MS = 8000;

/** Prints a copy of the document that stands outside the app's scrolling panes, once its diagrams are drawn. */
export function PrintButton({ markdown }: { markdown: string }): ReactNode {
  const [stage, setStage] = useState<"drawing" | "printing">();
  const sheet = useRef<HTMLDivElement>(null);
  const active = !!stage;
  // Paper is light, and the diagrams are drawn in the page's theme.
  useLayoutEffect(() => {
    if (!active) return;
    const root = document.documentElement;
    const theme = root.getAttribute("data-theme");
    root.setAttribute("data-theme", "light");
    return () => (theme === null ? root.removeAttribute("data-theme") : root.setAttribute("data-theme", theme));
  }, [active]);
  useEffect(() => {
    const listening = new AbortController();
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.key !== "p" || !(event.metaKey || event.ctrlKey)) return;
      event.preventDefault();
      setStage("drawing");
    };
    window.addEventListener("keydown", onKeyDown, listening);
    window.addEventListener("afterprint", () => setStage(undefined), listening);
    return () => listening.abort();
  }, []);
  useEffect(() => {
    const page = sheet.current;
    if (stage !== "drawing" || !page) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const print = (): void => {
      setStage("printing");
      window.print();
    };
    const check = (): void => {
      clearTimeout(timer);
      timer = setTimeout(print, page.querySelector("figure > pre") ? PATIENCE_MS : 0);
    };
    const observer = new MutationObserver(check);
    observer.observe(page, { childList: true, subtree: true });
    check();
    return () => {
      observer.disconnect();
      clearTimeout(timer);
    };
  }, [stage]);

  return (
    <>
      <Button look="ghost" size="small" icon={Printer} busy={stage === "drawing"} onClick={() => setStage("drawing")}>
        Print
      </Button>
      {stage &&
        createPortal(
          <div ref={sheet} inert className="print-sheet">
            <BriefView markdown={markdown} whole />
          </div>,
          document.body,
        )}
    </>
  );
}
