import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { renameKey } from "@/lib/formats/merge/rename-key";
import type { LikelyRename } from "@/lib/schema/match";

export type Answers = ReadonlyMap<string, { question: LikelyRename; renamed: boolean }>;

interface RenameQuestionsProps {
  questions: readonly LikelyRename[];
  answers: Answers;
  onAnswers: (answers: Answers) => void;
}

const CHOSEN = "aria-pressed:border-accent aria-pressed:bg-accent-soft! aria-pressed:text-accent";

export function RenameQuestions({ questions, answers, onAnswers }: RenameQuestionsProps): ReactNode {
  const answer = (asked: readonly LikelyRename[], renamed: boolean): void =>
    onAnswers(new Map([...answers, ...asked.map((question) => [renameKey(question), { question, renamed }] as const)]));
  return (
    <div className="flex flex-col gap-1.5">
      <div className="flex items-center gap-1">
        <h3 className="text-muted mr-auto text-xs font-medium">
          Were these renamed? A rename keeps its data and notes.
        </h3>
        {questions.length > 1 &&
          [true, false].map((renamed) => (
            <Button key={`${renamed}`} look="ghost" size="small" onClick={() => answer(questions, renamed)}>
              {renamed ? "All renamed" : "None"}
            </Button>
          ))}
      </div>
      <ul aria-label="Likely renames" className="divide-y rounded-lg border">
        {questions.map((question) => (
          <li key={renameKey(question)} className="flex items-center gap-1.5 px-3 py-2">
            <div className="min-w-0 flex-1 wrap-anywhere">
              <p className="font-mono text-xs font-medium">
                {question.from} <ArrowRight aria-label="to" className="text-faint inline size-3" /> {question.to}
              </p>
              <p className="text-faint text-xs">{question.reason}</p>
            </div>
            {[true, false].map((renamed) => (
              <Button
                key={`${renamed}`}
                size="small"
                aria-pressed={answers.get(renameKey(question))?.renamed === renamed}
                onClick={() => answer([question], renamed)}
                className={CHOSEN}
              >
                {renamed ? "Renamed" : `Another ${question.kind}`}
              </Button>
            ))}
          </li>
        ))}
      </ul>
    </div>
  );
}
