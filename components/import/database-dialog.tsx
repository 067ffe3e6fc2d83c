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
import { groupBy } from "@/lib/schema/lookup";
import { Failure } from "./failure";
import { PagedList } from "@/components/ui/paged-list";
import { convertInWorker } from "./read-in-worker";
import { useAnswer } from "./use-answer";
import { useApplyDifference } from "./use-apply-difference";

/** One change, and every object that it is made to. */
function AlikeChanges({ changes }: { changes: readonly Change[] }): ReactNode {
  const [first] = changes;
  if (!first) return null;
  const { kind, from, to = "left out", loss } = first;
  return (
    <div className="flex min-w-0 flex-1 flex-col gap-0.5 py-0.5 text-xs wrap-anywhere">
      <p className="flex gap-3">
        <span className="line-clamp-3 flex-1 font-mono font-medium">{from ? `${from} → ${to}` : to}</span>
        <span className="text-faint shrink-0">{count(changes.length, kind)}</span>
      </p>
      {loss && <p className="text-warning first-letter:uppercase">{loss}.</p>}
      <p className="text-muted max-h-24 overflow-y-auto">{changes.map(({ object }) => object).join(", ")}</p>
    </div>
  );
}

function Changes({ title, changes }: { title: string; changes: readonly Change[] }): ReactNode {
  if (changes.length === 0) return null;
  const alike = groupBy(changes, ({ kind, from, to, loss }) => JSON.stringify([kind, from, to, loss]));
  return (
    <div className="flex flex-col gap-1.5">
      <h3 className="text-muted text-xs font-medium">
        {title} <span className="text-faint ml-1 tabular-nums">{changes.length.toLocaleString("en")}</span>
      </h3>
      <PagedList label={title} items={[...alike.values()]}>
        {(group) => <AlikeChanges changes={group} />}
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
