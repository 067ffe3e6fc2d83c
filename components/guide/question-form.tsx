import { useMemo, useState, type ReactNode } from "react";
import { useEditor } from "@/components/editor/editor-context";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { SelectField, TextField } from "@/components/ui/field";
import { useReview } from "@/components/wizard/review-context";
import { answer, confirm, decisionOn, defer } from "@/lib/review/questions/answers";
import type { Factor, Facts, Question } from "@/lib/review/questions/question";
import type { Edit } from "@/lib/schema/edits/edit";
import { EditPreview } from "./edit-preview";
import { OptionCard } from "./option-card";
import { PanelPage } from "./panel-page";

interface FactsProps {
  facts: Facts;
  onFacts: (facts: Facts) => void;
}

function Factors({ factors, facts, onFacts }: FactsProps & { factors: readonly Factor[] }): ReactNode {
  return (
    <div className={factors.length > 1 ? "grid grid-cols-2 gap-2" : undefined}>
      {factors.map(({ id, label, values, placeholder }) => {
        const shared = {
          label,
          value: facts[id] ?? values?.[0] ?? "",
          onChange: (value: string) => onFacts({ ...facts, [id]: value }),
        };
        return values ? (
          <SelectField key={id} {...shared} options={values.map((value) => ({ value, label: value }))} />
        ) : (
          <TextField key={id} {...shared} placeholder={placeholder} />
        );
      })}
    </div>
  );
}

interface QuestionFormProps extends FactsProps {
  question: Question;
  /** The schema's own answer is offered for confirmation, in place of the recommendation. */
  established: boolean;
  onDone: () => void;
  /** Stands above the question. */
  children: ReactNode;
}

export function QuestionForm({ question, established, onDone, children, ...facts }: QuestionFormProps): ReactNode {
  const { apply } = useEditor();
  const { design } = useReview();
  const { topic, text, options, factors, recommended, found } = question;
  const decision = decisionOn(design, question);
  const [picked, setPicked] = useState(decision?.choice);
  const [reason, setReason] = useState("");
  const suggested = established ? found.choice : recommended.choice;
  const option = options.find(({ id }) => id === picked) ?? options.find(({ id }) => id === suggested);
  const confirming = established && option?.id === found.choice;
  const edit = useMemo(
    () => option && (confirming ? confirm : answer)(question, option),
    [question, option, confirming],
  );
  if (!option || !edit) return null;

  const finish = (last: Edit): void => {
    apply(last);
    onDone();
  };
  const footer = (
    <>
      <Button onClick={() => finish(defer(question))}>Decide later</Button>
      <Button
        look="primary"
        className="flex-1"
        onClick={() => finish((confirming ? confirm : answer)(question, option, reason.trim() || undefined))}
      >
        {confirming ? "Confirm" : "Apply answer"}
      </Button>
    </>
  );
  return (
    <PanelPage footer={footer}>
      {children}
      <h2 className="text-base leading-snug font-semibold wrap-anywhere">{text}</h2>
      {factors && <Factors factors={factors} {...facts} />}
      <div role="radiogroup" aria-label={text} className="flex flex-col gap-2">
        {options.map((item) => (
          <OptionCard
            key={item.id}
            option={item}
            group={topic}
            checked={item === option}
            onChoose={() => setPicked(item.id)}
            badges={
              item.id === decision?.choice ? (
                <Badge tone="success">Your answer</Badge>
              ) : established && item.id === found.choice ? (
                <Badge tone="success">In the schema</Badge>
              ) : (
                item.id === recommended.choice && <Badge tone="accent">Recommended</Badge>
              )
            }
          />
        ))}
      </div>
      <div className="bg-subtle text-muted flex flex-col gap-1 rounded-lg px-3 py-2 text-xs leading-relaxed wrap-anywhere">
        {established && (
          <p>
            <span className="text-ink font-medium">Read from the schema:</span> {found.evidence}
          </p>
        )}
        {!(established && recommended.choice === found.choice) && (
          <p>
            <span className="text-ink font-medium">Why the recommendation:</span> {recommended.reason}
          </p>
        )}
      </div>
      <EditPreview
        edit={edit}
        losses={option.losses}
        unchanged={confirming ? "Confirming rewrites nothing." : "No table changes. The answer goes into the brief."}
      />
      <TextField
        label="Your reason, for the brief"
        multiline
        placeholder="Optional. Without one, the guide's is recorded."
        value={reason}
        onChange={setReason}
      />
    </PanelPage>
  );
}
