import { useCallback, useState, type ReactNode } from "react";
import { useDesign } from "@/components/editor/editor-context";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { count } from "@/components/ui/count";
import { Dialog } from "@/components/ui/dialog";
import { Loading } from "@/components/ui/empty-state";
import { SelectField } from "@/components/ui/field";
import type { Change, Converted } from "@/lib/dialects/convert";
import { dialects } from "@/lib/dialects/registry";
import { STORE_LABELS } from "@/lib/review/words";
import { primaryStore } from "@/lib/schema/create";
import type { DialectId } from "@/lib/schema/kinds";
import { Failure } from "./failure";
import { PagedList } from "./paged-list";
import { convertInWorker } from "./read-in-worker";
import { useAnswer } from "./use-answer";
import { useApplyDifference } from "./use-apply-difference";

function Changes({ title, changes }: { title: string; changes: readonly Change[] }): ReactNode {
  if (changes.length === 0) return null;
  return (
    <div className="flex flex-col gap-1.5">
      <h3 className="text-muted text-xs font-medium">
        {title} <span className="text-faint ml-1 tabular-nums">{changes.length.toLocaleString("en")}</span>
      </h3>
      <PagedList label={title} items={changes}>
        {({ kind, object, from, to = "left out", loss }) => (
          <div className="grid min-w-0 flex-1 items-baseline gap-x-3 wrap-anywhere sm:grid-cols-2">
            <p className="font-medium">
              {object} {kind !== "object" && <span className="text-faint text-xs font-normal">{kind}</span>}
            </p>
            <p className="line-clamp-3 font-mono text-xs">
              {from && <span className="text-muted">{from} → </span>}
              {to}
            </p>
            {loss && <p className="text-warning col-span-full text-xs first-letter:uppercase">{loss}.</p>}
          </div>
        )}
      </PagedList>
    </div>
  );
}

function Conversion({ converted: { changes, notices } }: { converted: Converted }): ReactNode {
  const losses = changes.filter(({ loss }) => loss);
  const remarks = notices.flatMap(({ level, message }) => (level === "info" ? [message] : [])).join(" ");
  const title =
    losses.length > 0 ? `${count(losses.length, "thing")} cannot carry over exactly` : "Everything carries over";
  return (
    <>
      <Callout tone={losses.length > 0 ? "warning" : "success"} title={title}>
        {remarks}
      </Callout>
      <Changes title="Lost or changed in meaning" changes={losses} />
      <Changes title="Spelled differently" changes={changes.filter(({ loss }) => !loss)} />
    </>
  );
}

/** Moves the design to another dialect, after a preview that follows the design as teammates edit it. */
export function DatabaseDialog({ onClose }: { onClose: () => void }): ReactNode {
  const applyDifference = useApplyDifference();
  const design = useDesign((it) => it);
  const from = primaryStore(design).kind;
  const options = dialects.flatMap(({ id, label }) => (id === from ? [] : [{ value: id, label }]));
  const [to, setTo] = useState<DialectId>(options[0]?.value ?? "postgresql");
  const { value } = useAnswer(
    useCallback(async () => ({ to, before: design, outcome: await convertInWorker(design, to) }), [design, to]),
  );
  const preview = value?.to === to ? value : undefined;
  const converted = preview?.outcome.ok ? preview.outcome.value : undefined;

  const confirm = (): void => {
    if (!preview || !converted) return;
    applyDifference({ before: preview.before, after: converted.design }, `Changed to ${STORE_LABELS[to]}`);
    onClose();
  };
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button look="primary" disabled={!converted} onClick={confirm}>
        Change to {STORE_LABELS[to]}
      </Button>
    </>
  );
  return (
    <Dialog
      title="Change database"
      description={`This design is for ${STORE_LABELS[from]}. You see what changes before anything does.`}
      footer={footer}
      onClose={onClose}
    >
      <div className="flex flex-col gap-3 p-5">
        <SelectField label="New database" value={to} options={options} onChange={setTo} />
        {!preview && <Loading title={`Converting to ${STORE_LABELS[to]}`} />}
        {preview?.outcome.ok === false && <Failure title="Nothing was changed" problems={preview.outcome.problems} />}
        {converted && <Conversion converted={converted} />}
      </div>
    </Dialog>
  );
}
