import { sentenceCase } from "change-case";
import { FileCode } from "lucide-react";
import type { ReactNode } from "react";
import { useLookup } from "@/components/editor/editor-context";
import { Section } from "@/components/ui/section";
import { renderSql } from "@/lib/dialects/sql-text";
import { displayName } from "@/lib/schema/lookup";
import type { SourceObject } from "@/lib/schema/model";
import { InspectorHeader } from "./inspector-header";
import { dialectFor } from "./table-dialect";

export function SourceInspector({ source }: { source: SourceObject }): ReactNode {
  const lookup = useLookup();
  const noun = sentenceCase(source.kind);
  return (
    <>
      <InspectorHeader id={source.id} noun={noun} icon={FileCode} name={displayName(lookup, source)} />
      <Section title={noun}>
        {source.comment && <p className="text-muted wrap-anywhere">{source.comment}</p>}
        <pre className="bg-canvas rounded-lg border p-3 font-mono text-xs leading-relaxed wrap-anywhere whitespace-pre-wrap">
          {renderSql(dialectFor(lookup, source), lookup, source.sql)}
        </pre>
      </Section>
    </>
  );
}
