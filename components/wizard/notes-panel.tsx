import { Check, Plus, Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useDesign, useEditor } from "@/components/editor/editor-context";
import { useTyping } from "@/components/inspector/use-typing";
import { Button, IconButton } from "@/components/ui/button";
import { TextField } from "@/components/ui/field";
import { Section } from "@/components/ui/section";
import { combine, patched, type Edit } from "@/lib/schema/edits/edit";
import { removeObjects } from "@/lib/schema/edits/removal";
import { describeDesign, putAssumption, putDecision, putOpenQuestion } from "@/lib/schema/edits/review-notes";
import { newId } from "@/lib/schema/ids";
import type { Decision, Id } from "@/lib/schema/model";

interface NoteListProps<Note> {
  noun: string;
  title: string;
  empty: string;
  notes: readonly Note[];
  create: (id: Id) => Edit;
  extraAction?: (note: Note) => ReactNode;
  children: (note: Note, label: string, fresh: boolean) => ReactNode;
}

function NoteList<Note extends { id: Id }>({
  noun,
  title,
  empty,
  notes,
  create,
  extraAction,
  children,
}: NoteListProps<Note>): ReactNode {
  const { apply } = useEditor();
  const [freshId, setFreshId] = useState<Id>();
  const add = (): void => {
    const id = newId();
    apply(create(id));
    setFreshId(id);
  };
  const action = (
    <Button look="ghost" size="small" icon={Plus} onClick={add}>
      Add {noun.toLowerCase()}
    </Button>
  );
  return (
    <Section title={title} count={notes.length} action={action}>
      {notes.length === 0 && <p className="text-faint text-xs">{empty}</p>}
      {notes.map((note, at) => (
        <div key={note.id} className="relative flex flex-col gap-2 pb-1">
          {children(note, `${noun} ${at + 1}`, note.id === freshId)}
          <div className="absolute -top-1.5 -right-1 flex">
            {extraAction?.(note)}
            <IconButton
              size="small"
              label={`Delete ${noun.toLowerCase()} ${at + 1}`}
              icon={Trash2}
              onClick={() => apply(removeObjects([note.id]))}
            />
          </div>
        </div>
      ))}
    </Section>
  );
}

function DecisionFields({ decision, label, fresh }: { decision: Decision; label: string; fresh: boolean }): ReactNode {
  const typing = useTyping(decision, (patch) => putDecision(patched(decision, patch)), ["question", "answer"]);
  return (
    <>
      <TextField
        label={label}
        multiline
        autoFocus={fresh}
        placeholder="What had to be decided"
        {...typing("question")}
      />
      <div className="flex flex-col gap-2 border-l-2 pl-3">
        <TextField label="Answer" multiline {...typing("answer")} />
        <TextField label="Reason" multiline {...typing("reason")} />
      </div>
    </>
  );
}

/** What the brief says beyond the schema itself. */
export function NotesPanel(): ReactNode {
  const { apply } = useEditor();
  const review = useDesign((design) => design.review);
  const typing = useTyping(review, describeDesign);
  const textField = <Note extends { id: Id; text: string }>(put: (note: Note) => Edit) =>
    function field(note: Note, label: string, fresh: boolean): ReactNode {
      return (
        <TextField
          label={label}
          multiline
          autoFocus={fresh}
          value={note.text}
          onChange={(text) => apply(put({ ...note, text }), { mergeKey: note.id })}
        />
      );
    };

  return (
    <>
      <Section title="For the brief">
        <TextField
          label="Business scope"
          multiline
          placeholder="What this database is for, and what it leaves out"
          {...typing("scope")}
        />
        <TextField label="Source" multiline placeholder="Where the requirements came from" {...typing("source")} />
      </Section>
      <NoteList
        noun="Question"
        title="Open questions"
        empty="What nobody has decided yet. The brief lists them apart from the decisions."
        notes={review.openQuestions}
        create={(id) => putOpenQuestion({ id, text: "" })}
        extraAction={({ id, text, stage, topic }) => (
          <IconButton
            size="small"
            label="Turn into a decision"
            icon={Check}
            onClick={() =>
              apply(
                combine(removeObjects([id]), putDecision({ id: newId(), question: text, answer: "", stage, topic })),
              )
            }
          />
        )}
      >
        {textField(putOpenQuestion)}
      </NoteList>
      <NoteList
        noun="Decision"
        title="Decisions"
        empty="Choices that were made on purpose, with their reasons."
        notes={review.decisions}
        create={(id) => putDecision({ id, question: "", answer: "" })}
      >
        {(decision, label, fresh) => <DecisionFields decision={decision} label={label} fresh={fresh} />}
      </NoteList>
      <NoteList
        noun="Assumption"
        title="Assumptions"
        empty="What the design takes for granted."
        notes={review.assumptions}
        create={(id) => putAssumption({ id, text: "" })}
      >
        {textField(putAssumption)}
      </NoteList>
    </>
  );
}
