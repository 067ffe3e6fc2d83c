import { useState, type ReactNode } from "react";
import { Button } from "./button";
import { TextField } from "./field";

interface ReasonFormProps {
  label: string;
  submitLabel: string;
  busy?: boolean;
  onSubmit: (text: string) => void;
  onCancel: () => void;
}

/** Asks for the sentence that an action needs. */
export function ReasonForm({ label, submitLabel, busy, onSubmit, onCancel }: ReasonFormProps): ReactNode {
  const [text, setText] = useState("");
  return (
    <div className="flex flex-col gap-2">
      <TextField label={label} multiline autoFocus value={text} onChange={setText} />
      <div className="flex justify-end gap-1.5">
        <Button look="ghost" size="small" onClick={onCancel}>
          Cancel
        </Button>
        <Button look="primary" size="small" busy={busy} disabled={!text.trim()} onClick={() => onSubmit(text.trim())}>
          {submitLabel}
        </Button>
      </div>
    </div>
  );
}
