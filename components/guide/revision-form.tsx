import clsx from "clsx";
import { Sparkles } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { INPUT_CLASS } from "@/components/ui/field";
import type { ModelSummary } from "@/lib/server/language-model";

interface RevisionFormProps {
  model: ModelSummary;
  busy: boolean;
  disabled: boolean;
  onRevise: (instruction: string) => void;
}

export function RevisionForm({ model, busy, disabled, onRevise }: RevisionFormProps): ReactNode {
  const [instruction, setInstruction] = useState("");
  return (
    <form
      className="bg-surface sticky bottom-0 flex items-center gap-2 border-t px-5 py-2.5"
      onSubmit={(event) => {
        event.preventDefault();
        onRevise(instruction);
      }}
    >
      <input
        aria-label="What to change"
        placeholder={`What should change? The description and these candidates are sent to ${model.host}.`}
        value={instruction}
        maxLength={2000}
        onChange={(event) => setInstruction(event.target.value)}
        className={clsx(INPUT_CLASS, "h-8")}
      />
      <Button type="submit" icon={Sparkles} busy={busy} disabled={disabled || !instruction.trim()}>
        Revise with {model.name}
      </Button>
    </form>
  );
}
