import { ClipboardPaste, Database, Download, FileUp, Gauge, ListFilter, TriangleAlert } from "lucide-react";
import { useState, type ReactNode } from "react";
import { NO_CONNECTION, urlOf } from "@/components/drift/connection";
import { useMay } from "@/components/editor/editor-context";
import { downloadZip } from "@/components/release/download-files";
import { Button } from "@/components/ui/button";
import { count } from "@/components/ui/count";
import { Dialog } from "@/components/ui/dialog";
import { Checkbox } from "@/components/ui/field";
import { NavButton, NavGroup } from "@/components/ui/nav-button";
import { adviceFiles } from "@/lib/advisor/files";
import type { Target } from "@/lib/advisor/target";
import { fileStem } from "@/lib/formats/file-names";
import type { Id } from "@/lib/schema/model";
import { AdviceView } from "./advice-view";
import { FromDatabase, FromFile, FromPaste } from "./add-queries";
import { QueryBuilder } from "./query-builder";
import { QueryEditor } from "./query-editor";
import { useAdvice } from "./use-advice";
import type { ListedQuery } from "./use-queries";

const WAYS_IN = [
  { id: "paste", label: "Paste SQL", icon: ClipboardPaste },
  { id: "form", label: "Build with a form", icon: ListFilter },
  { id: "file", label: "Import a workload", icon: FileUp },
  { id: "database", label: "Use a live database", icon: Database },
] as const;

type Page = "advice" | (typeof WAYS_IN)[number]["id"] | { queryId: Id };

interface AdvisorDialogProps {
  target: Target;
  queries: readonly ListedQuery[];
  onClose: () => void;
}

function detailOf({ query, misfit }: ListedQuery): ReactNode {
  if (misfit) return <span className="text-warning">No longer fits the schema</span>;
  if (!query.sql) return "In words only";
  return query.calls === undefined ? undefined : count(Math.round(query.calls), "call");
}

export function AdvisorDialog({ target, queries, onClose }: AdvisorDialogProps): ReactNode {
  const [mayEdit, mayRun] = [useMay("edit"), useMay("review")];
  const usable = queries.filter(({ query, misfit }) => query.sql && !misfit).length;
  const [page, setPage] = useState<Page>(usable === 0 && mayEdit ? "paste" : "advice");
  const [connection, setConnection] = useState(NO_CONNECTION);
  const [isLive, setLive] = useState(true);
  const { run, start, cancel } = useAdvice();
  const advice = run.state === "done" && run.outcome.ok ? run.outcome.value : undefined;
  const opened = typeof page === "object" ? queries.find(({ query }) => query.id === page.queryId) : undefined;
  const hasUrl = connection.url.trim() !== "";
  const showAdvice = (): void => setPage("advice");
  const find = (): void => {
    showAdvice();
    start(hasUrl && isLive ? urlOf(connection) : undefined);
  };

  const footer = (
    <>
      <div className="text-muted mr-auto">
        {!mayRun && "Ask an owner of this design to make you a reviewer, to run the advisor."}
        {hasUrl && (
          <Checkbox checked={isLive} onChange={setLive}>
            Measure with the live database
          </Checkbox>
        )}
      </div>
      {advice && (
        <Button
          icon={Download}
          onClick={() => downloadZip(`${fileStem(advice.designName)}-indexes`, adviceFiles(advice))}
        >
          Download zip
        </Button>
      )}
      <Button
        look="primary"
        icon={Gauge}
        disabled={!mayRun || usable === 0}
        busy={run.state === "running"}
        onClick={find}
      >
        Find indexes
      </Button>
    </>
  );
  return (
    <Dialog
      title="Index advisor"
      description="The fewest indexes that serve your queries, each with its evidence."
      width="wide"
      footer={footer}
      onClose={onClose}
    >
      <div className="flex min-h-0 flex-1 max-md:flex-col">
        <div className="shrink-0 divide-y overflow-y-auto max-md:h-40 max-md:border-b md:w-64 md:border-r">
          <div className="p-2">
            <NavButton icon={Gauge} current={page === "advice"} onClick={showAdvice}>
              Advice
            </NavButton>
          </div>
          {mayEdit && (
            <NavGroup title="Add queries">
              {WAYS_IN.map(({ id, label, icon }) => (
                <NavButton key={id} icon={icon} current={page === id} onClick={() => setPage(id)}>
                  {label}
                </NavButton>
              ))}
            </NavGroup>
          )}
          <NavGroup title="Queries">
            {queries.length === 0 && <p className="text-faint px-2 py-1 text-xs">None yet.</p>}
            {queries
              .toSorted((a, b) => Number(!a.query.sql) - Number(!b.query.sql))
              .map((item) => (
                <NavButton
                  key={item.query.id}
                  icon={item.misfit ? TriangleAlert : undefined}
                  title={item.query.name}
                  current={item === opened}
                  detail={detailOf(item)}
                  onClick={() => setPage({ queryId: item.query.id })}
                >
                  {item.query.name || "Unnamed query"}
                </NavButton>
              ))}
          </NavGroup>
        </div>
        <div
          tabIndex={0}
          role="group"
          aria-label="Details"
          className="flex min-h-0 min-w-0 flex-1 flex-col gap-4 overflow-y-auto p-5 -outline-offset-2"
        >
          {page === "paste" && <FromPaste target={target} onAdded={showAdvice} />}
          {page === "form" && <QueryBuilder target={target} onAdded={showAdvice} />}
          {page === "file" && <FromFile target={target} onAdded={showAdvice} />}
          {page === "database" && (
            <FromDatabase target={target} connection={connection} onConnection={setConnection} onAdded={showAdvice} />
          )}
          {opened && <QueryEditor key={opened.query.id} target={target} listed={opened} />}
          {(page === "advice" || (typeof page === "object" && !opened)) && (
            <AdviceView target={target} run={run} usable={usable} onCancel={cancel} />
          )}
        </div>
      </div>
    </Dialog>
  );
}
