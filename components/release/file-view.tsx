import { Code, Download, FileText, GitCompareArrows } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import { Loading } from "@/components/ui/empty-state";
import { ProblemCallout } from "@/components/ui/problem-callout";
import type { BriefChoice } from "@/components/wizard/brief-options";
import { PrintButton } from "@/components/wizard/print-button";
import { useBriefComparison } from "@/components/wizard/use-brief-comparison";
import type { TextFile } from "@/lib/schema/outcome";
import { BriefView } from "./brief-view";
import { downloadFile } from "./download-files";
import { SourceView } from "./source-view";

export function FileView({ file: given, feature }: { file: TextFile; feature?: BriefChoice["feature"] }): ReactNode {
  const [comparing, setComparing] = useState(false);
  const { earlier, changes } = useBriefComparison(given, comparing, feature);
  const file = changes?.ok ? { path: `prd/changes-since-release-${earlier}.md`, text: changes.value } : given;
  const [asSource, setAsSource] = useState(false);
  const isDocument = file.path.endsWith(".md");
  return (
    <div className="bg-surface flex min-h-0 min-w-0 flex-1 flex-col">
      <div className="flex min-h-10 shrink-0 flex-wrap items-center gap-x-0.5 border-b pr-2 pl-4">
        <span className="text-muted min-w-16 flex-1 truncate font-mono text-xs">{file.path}</span>
        {earlier && (
          <Button
            look="ghost"
            size="small"
            icon={GitCompareArrows}
            aria-pressed={comparing}
            className="aria-pressed:bg-accent-soft aria-pressed:text-accent"
            onClick={() => setComparing(!comparing)}
          >
            Compare with release {earlier}
          </Button>
        )}
        {isDocument && <PrintButton markdown={file.text} />}
        {isDocument && (
          <Button look="ghost" size="small" icon={asSource ? FileText : Code} onClick={() => setAsSource(!asSource)}>
            {asSource ? "Document" : "Markdown"}
          </Button>
        )}
        <CopyButton text={file.text} />
        <Button
          look="ghost"
          size="small"
          icon={Download}
          aria-label={`Download ${file.path}`}
          onClick={() => downloadFile(file)}
        >
          Download
        </Button>
      </div>
      <div
        key={file.path}
        role="region"
        aria-label={file.path}
        tabIndex={0}
        className="min-h-0 flex-1 overflow-auto -outline-offset-2"
      >
        {changes?.ok === false ? (
          <div className="p-4">
            <ProblemCallout title="The briefs could not be compared" problems={changes.problems} />
          </div>
        ) : comparing && earlier && !changes ? (
          <Loading title={`Loading release ${earlier}`} />
        ) : isDocument && !asSource ? (
          <BriefView markdown={file.text} />
        ) : (
          <SourceView file={file} />
        )}
      </div>
    </div>
  );
}
