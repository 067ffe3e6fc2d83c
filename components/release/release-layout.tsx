import { Package, PenLine } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useEditor, useView } from "@/components/editor/editor-context";
import { NavButton, NavGroup } from "@/components/ui/nav-button";
import { TimeAgo } from "@/components/ui/time-ago";
import { BriefOptions, chosenFeature, type BriefChoice } from "@/components/wizard/brief-options";
import { FeatureBrief } from "@/components/wizard/feature-brief";
import { useReview } from "@/components/wizard/review-context";
import type { TextFile } from "@/lib/schema/outcome";
import { FileList } from "./file-list";
import { FileView } from "./file-view";

function Timeline(): ReactNode {
  const { viewStore } = useEditor();
  const shown = useView((view) => view.release);
  const { releases } = useReview();
  return (
    <NavGroup title="Releases">
      <NavButton
        icon={PenLine}
        current={shown === "next"}
        detail="Not signed"
        onClick={() => viewStore.setState({ release: "next" })}
      >
        Next release
      </NavButton>
      {releases.map(({ number, title, at }) => (
        <NavButton
          key={number}
          icon={Package}
          current={shown === number}
          detail={<TimeAgo iso={at} />}
          onClick={() => viewStore.setState({ release: number })}
        >
          {number}. {title}
        </NavButton>
      ))}
    </NavGroup>
  );
}

interface ReleaseLayoutProps {
  files?: readonly TextFile[];
  /** The panel at the side. */
  aside?: ReactNode;
  /** Takes the middle while there are no files. */
  children?: ReactNode;
}

export function ReleaseLayout({ files = [], aside, children }: ReleaseLayoutProps): ReactNode {
  const [path, setPath] = useState<string>();
  const file = files.find((candidate) => candidate.path === path) ?? files[0];
  const [brief, setBrief] = useState<BriefChoice>({});
  const isBrief = file?.path === "prd/DDL.md";
  const feature = isBrief ? chosenFeature(brief) : undefined;
  return (
    <div className="flex min-h-0 flex-1 max-lg:flex-col max-lg:overflow-y-auto">
      <div className="bg-surface shrink-0 divide-y overflow-y-auto max-lg:order-1 max-lg:border-y lg:w-56 lg:border-r 2xl:w-60">
        {file && <FileList files={files} current={file} onChoose={setPath} />}
        {isBrief && <BriefOptions value={brief} onChange={setBrief} />}
        <Timeline />
      </div>
      <main className="flex min-w-0 flex-1 overflow-y-auto max-lg:order-2 max-lg:min-h-[80dvh]">
        {feature ? <FeatureBrief feature={feature} /> : file ? <FileView file={file} /> : children}
      </main>
      {aside && (
        <aside aria-label="Release" className="bg-surface flex shrink-0 flex-col lg:w-96 lg:border-l 2xl:w-104">
          {aside}
        </aside>
      )}
    </div>
  );
}
