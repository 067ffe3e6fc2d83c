import clsx from "clsx";
import { useState, useTransition, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { tellServer } from "@/components/ui/call-server";
import { INPUT_CLASS } from "@/components/ui/field";
import type { Outcome } from "@/lib/schema/outcome";

interface CommentFormProps {
  label: string;
  submitLabel: string;
  onSend: (text: string) => Promise<Outcome<void>>;
}

/** The text stays until the server has taken it. */
export function CommentForm({ label, submitLabel, onSend }: CommentFormProps): ReactNode {
  const [text, setText] = useState("");
  const [busy, start] = useTransition();
  const send = (): void =>
    start(async () => {
      if ((await tellServer(() => onSend(text))).ok) setText("");
    });
  return (
    <div className="flex flex-col items-end gap-2">
      <textarea
        aria-label={label}
        placeholder={label}
        value={text}
        readOnly={busy}
        onChange={(event) => setText(event.target.value)}
        onKeyDown={({ key, metaKey, ctrlKey }) =>
          key === "Enter" && (metaKey || ctrlKey) && text.trim() && !busy && send()
        }
        className={clsx(INPUT_CLASS, "field-sizing-content max-h-48 min-h-8 resize-none py-1.25")}
      />
      {text.trim() && (
        <Button look="primary" size="small" busy={busy} onClick={send}>
          {submitLabel}
        </Button>
      )}
    </div>
  );
}
