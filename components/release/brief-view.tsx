import { memo, useEffect, useMemo, useState, type ReactNode } from "react";
import Markdown, { type Components } from "react-markdown";
import remarkGfm from "remark-gfm";
import "./brief-view.css";
import { MermaidDiagram } from "./mermaid-diagram";

const SECTIONS_AT_ONCE = 12;

const COMPONENTS: Components = {
  pre: ({ node, children }) => {
    const [code] = node?.children ?? [];
    const isDiagram = code?.type === "element" && String(code.properties.className) === "language-mermaid";
    const [source] = isDiagram ? code.children : [];
    return source?.type === "text" ? <MermaidDiagram source={source.value} /> : <pre>{children}</pre>;
  },
  table: ({ children }) => (
    <div className="overflow-x-auto">
      <table>{children}</table>
    </div>
  ),
  tr: ({ node, children }) => {
    const cell = node?.children.find(({ type }) => type === "element");
    const [first] = cell?.type === "element" ? cell.children : [];
    const change = first?.type === "text" ? /^[+~−] (Added|Changed|Removed)$/.exec(first.value)?.[1] : undefined;
    return <tr data-change={change?.toLowerCase()}>{children}</tr>;
  },
  input: ({ checked }) => (
    <input type="checkbox" aria-label={checked ? "Done" : "Not done"} checked={checked} disabled />
  ),
};

const Section = memo(function Section({ text }: { text: string }): ReactNode {
  return (
    <Markdown remarkPlugins={[remarkGfm]} components={COMPONENTS} disallowedElements={["img"]}>
      {text}
    </Markdown>
  );
});

/** Cuts before each heading that is not inside a code fence. */
function sectionsOf(markdown: string): string[] {
  const sections: string[][] = [[]];
  let fence: string | undefined;
  for (const line of markdown.split("\n")) {
    if (!fence && /^#+ /.test(line)) sections.push([]);
    sections.at(-1)?.push(line);
    fence = fence ? (line === fence ? undefined : fence) : /^`{3,}/.exec(line)?.[0];
  }
  return sections.map((lines) => lines.join("\n"));
}

/** A brief as a document. Unless it is wanted `whole`, it arrives a few sections at a time, so the page stays responsive. */
export function BriefView({ markdown, whole }: { markdown: string; whole?: boolean }): ReactNode {
  const sections = useMemo(() => sectionsOf(markdown), [markdown]);
  const [shown, setShown] = useState(whole ? Infinity : SECTIONS_AT_ONCE);
  useEffect(() => {
    if (shown >= sections.length) return;
    // Not a transition, which would wait for the rehearsal's server action.
    const timer = setTimeout(setShown, 0, shown + SECTIONS_AT_ONCE);
    return () => clearTimeout(timer);
  }, [shown, sections.length]);
  return (
    <article className="brief mx-auto max-w-4xl px-5 py-8 sm:px-10">
      {sections.slice(0, shown).map((text, at) => (
        <Section key={at} text={text} />
      ))}
    </article>
  );
}
