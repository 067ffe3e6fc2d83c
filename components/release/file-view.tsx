import { Code, Download, FileText } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import type { TextFile } from "@/lib/schema/outcome";
import { BriefView } from "./brief-view";
import { downloadFile } from "./download-files";
import { SourceView } from "./source-view";

export function FileView({ file }: { file: TextFile }): ReactNode {
  const [asSource, setAsSource] = useState(false);
  const isDocument = file.path.endsWith(".md");
  return (
    <div className="bg-surface flex min-h-0 min-w-0 flex-1 flex-col">
      <div className="flex h-10 shrink-0 items-center gap-0.5 border-b pr-2 pl-4">
        <span className="text-muted mr-auto truncate font-mono text-xs">{file.path}</span>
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
        {isDocument && !asSource ? <BriefView markdown={file.text} /> : <SourceView file={file} />}
      </div>
    </div>
  );
}
