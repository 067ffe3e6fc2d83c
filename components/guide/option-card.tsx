import { Minus, Plus } from "lucide-react";
import { useId, type ReactNode } from "react";
import type { Option } from "@/lib/review/questions/question";

interface OptionCardProps {
  option: Option;
  group: string;
  checked: boolean;
  badges: ReactNode;
  onChoose: () => void;
}

export function OptionCard({ option, group, checked, badges, onChoose }: OptionCardProps): ReactNode {
  const id = useId();
  return (
    <label className="has-checked:border-accent has-checked:bg-accent-soft/40 hover:border-line-strong grid cursor-pointer grid-cols-[auto_1fr] gap-x-2.5 gap-y-1 rounded-lg border px-3 py-2.5 transition-colors">
      <input
        type="radio"
        name={group}
        checked={checked}
        aria-label={option.label}
        aria-describedby={id}
        onChange={onChoose}
        className="accent-accent-solid mt-0.75 size-3.5"
      />
      <span className="flex items-start gap-1.5">
        <span className="flex-1 font-medium">{option.label}</span>
        {badges}
      </span>
      <span id={id} className="text-muted col-span-2 grid grid-cols-subgrid gap-y-0.5 text-xs">
        <Plus role="img" aria-label="Gain" className="text-success mt-0.5 size-3 justify-self-center" />
        <span>{option.gain}</span>
        <Minus role="img" aria-label="Cost" className="text-warning mt-0.5 size-3 justify-self-center" />
        <span>{option.cost}</span>
      </span>
    </label>
  );
}
