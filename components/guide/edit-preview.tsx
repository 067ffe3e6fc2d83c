import clsx from "clsx";
import { useEffect, useMemo, type ReactNode } from "react";
import { useEditor } from "@/components/editor/editor-context";
import { NoticeList } from "@/components/ui/notice-list";
import { PagedList } from "@/components/ui/paged-list";
import { CHANGE_LOOKS } from "@/components/wizard/change-list";
import { useReview } from "@/components/wizard/review-context";
import { previewOf, strandedSources, type PreviewGroup } from "@/lib/review/preview";
import type { Edit } from "@/lib/schema/edits/edit";
import type { Notice } from "@/lib/schema/outcome";

function Group({ group: { title, lines } }: { group: PreviewGroup }): ReactNode {
  return (
    <div className="min-w-0 py-0.5 wrap-anywhere">
      <p className="font-medium">{title}</p>
      {lines.map(({ type, kind, name, details }, at) => (
        <div key={at} className="mt-0.5 flex gap-2 text-xs">
          <span
            role="img"
            aria-label={type}
            className={clsx("w-2 shrink-0 font-mono font-bold", CHANGE_LOOKS[type].text)}
          >
            {CHANGE_LOOKS[type].sign}
          </span>
          <div className="min-w-0">
            <span className="text-faint">{kind}</span> <span className="font-mono">{name}</span>
            {details.map((detail) => (
              <span key={detail} className={clsx("text-muted", type === "changed" && "block")}>
                {" "}
                {detail}
              </span>
            ))}
          </div>
        </div>
      ))}
    </div>
  );
}

interface EditPreviewProps {
  edit: Edit;
  /** What to say if no table changes. */
  unchanged: string;
  losses?: () => Notice[];
}

/** What an edit would do, before it is made. The canvas marks the tables concerned. */
export function EditPreview({ edit, unchanged, losses }: EditPreviewProps): ReactNode {
  const { viewStore } = useEditor();
  const { design } = useReview();
  const { groups, notices } = useMemo(() => {
    const after = edit(design);
    return { groups: previewOf(design, after), notices: [...(losses?.() ?? []), ...strandedSources(design, after)] };
  }, [design, edit, losses]);
  useEffect(() => {
    viewStore.setState({
      marks: new Map(groups.filter(({ type }) => type !== "added").map(({ id, type }) => [id, type])),
    });
    return () => viewStore.setState({ marks: new Map() });
  }, [groups, viewStore]);

  return (
    <section aria-label="Preview" className="flex flex-col gap-1">
      <h3 className="text-muted text-xs font-medium">What changes</h3>
      {notices.length > 0 && (
        <div className="text-xs">
          <NoticeList label="Warnings" notices={notices} />
        </div>
      )}
      {groups.length === 0 ? (
        <p className="text-faint text-xs">{unchanged}</p>
      ) : (
        <PagedList label="Changes" items={groups}>
          {(group) => <Group group={group} />}
        </PagedList>
      )}
    </section>
  );
}
