import { FileCode, FileText } from "lucide-react";
import type { ReactNode } from "react";
import { NavButton, NavGroup } from "@/components/ui/nav-button";
import { baseName } from "@/lib/formats/file-names";
import type { TextFile } from "@/lib/schema/outcome";

interface FileListProps {
  files: readonly TextFile[];
  current: TextFile | undefined;
  onChoose: (path: string) => void;
}

export function FileList({ files, current, onChoose }: FileListProps): ReactNode {
  return (
    <NavGroup title="Files">
      {files.map((file) => (
        <NavButton
          key={file.path}
          icon={file.path.endsWith(".md") ? FileText : FileCode}
          current={file === current}
          aria-label={file.path}
          title={file.path}
          detail={file.path.slice(0, -baseName(file.path).length)}
          onClick={() => onChoose(file.path)}
        >
          {baseName(file.path)}
        </NavButton>
      ))}
    </NavGroup>
  );
}
