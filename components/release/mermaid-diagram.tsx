import { useEffect, useId, useRef, useState, type ReactNode } from "react";
import { useIsDark } from "@/components/ui/use-theme";

async function draw(id: string, source: string, dark: boolean): Promise<string> {
  const { default: mermaid } = await import("mermaid");
  mermaid.initialize({
    startOnLoad: false,
    securityLevel: "strict",
    suppressErrorRendering: true,
    theme: dark ? "dark" : "neutral",
    fontFamily: "var(--font-sans)",
    er: { nodeSpacing: 40, rankSpacing: 50, minEntityHeight: 36 },
  });
  return (await mermaid.render(id, source)).svg;
}

/** Drawn when it is scrolled near. Its source stands in until then, and if it cannot be drawn. */
export function MermaidDiagram({ source }: { source: string }): ReactNode {
  const id = useId().replace(/\W/g, "");
  const dark = useIsDark();
  const frame = useRef<HTMLElement>(null);
  const [svg, setSvg] = useState<string>();
  useEffect(() => {
    const observer = new IntersectionObserver(([entry]) => {
      if (!entry?.isIntersecting) return;
      observer.disconnect();
      draw(`diagram-${id}-${dark}`, source, dark).then(setSvg, () => setSvg(undefined));
    });
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, [id, source, dark]);

  return (
    <figure
      ref={frame}
      aria-label="Entity-relationship diagram"
      className="bg-canvas my-4 overflow-hidden rounded-lg border p-4"
    >
      {svg ? (
        // Mermaid sanitises what it draws, at the security level set above.
        <div className="*:mx-auto *:max-h-160" dangerouslySetInnerHTML={{ __html: svg }} />
      ) : (
        <pre className="text-faint max-h-64 overflow-hidden font-mono text-xs">{source}</pre>
      )}
    </figure>
  );
}
