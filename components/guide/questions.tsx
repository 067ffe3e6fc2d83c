import clsx from "clsx";
import { Check, ChevronRight, Circle, Clock, List } from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { count } from "@/components/ui/count";
import { NextStepButton } from "@/components/wizard/next-step-button";
import { useReview } from "@/components/wizard/review-context";
import { decisionOn, standingOf, type Standing } from "@/lib/review/questions/answers";
import type { Facts, Question } from "@/lib/review/questions/question";
import { isEstablished, questionsOf } from "@/lib/review/questions/registry";
import type { Design } from "@/lib/schema/model";
import { PanelPage } from "./panel-page";
import { QuestionForm } from "./question-form";

const LOOKS = {
  answered: { icon: Check, text: "text-success", bar: "bg-success" },
  deferred: { icon: Clock, text: "text-warning", bar: "bg-warning" },
  open: { icon: Circle, text: "text-faint", bar: "bg-line" },
} satisfies Record<Standing, unknown>;

interface Row {
  topic: string;
  title: string;
  standing: Standing;
  answer?: string;
  /** Absent once its answer has removed what it was about. */
  question?: Question;
}

function rowsOf(design: Design, questions: readonly Question[]): Row[] {
  const asked = new Set(questions.map(({ topic }) => topic));
  return [
    ...design.review.decisions.flatMap(({ topic, question, answer }): Row[] =>
      topic && !asked.has(topic) ? [{ topic, title: question, standing: "answered", answer }] : [],
    ),
    ...questions.map((question) => ({
      topic: question.topic,
      title: question.title,
      standing: standingOf(design, question),
      answer: decisionOn(design, question)?.answer,
      question,
    })),
  ];
}

function QuestionList({ rows, onChoose }: { rows: readonly Row[]; onChoose: (topic: string) => void }): ReactNode {
  return (
    <ul aria-label="Questions" className="divide-y overflow-hidden rounded-lg border">
      {rows
        .toSorted((a, b) => Number(!a.question) - Number(!b.question))
        .map(({ topic, title, standing, answer, question }) => {
          const { icon: Icon, text } = LOOKS[standing];
          return (
            <li key={topic}>
              <button
                type="button"
                disabled={!question}
                onClick={() => onChoose(topic)}
                className="not-disabled:hover:bg-subtle/60 flex w-full items-center gap-2.5 px-3 py-2 text-left -outline-offset-2"
              >
                <Icon className={clsx("size-3.5 shrink-0", text)} />
                <span className="min-w-0 flex-1 wrap-anywhere">
                  <span className="block font-medium">{title}</span>
                  <span className="text-muted block text-xs">
                    {answer ?? (standing === "deferred" ? "Left as an open question" : "Not answered")}
                  </span>
                </span>
                {question && <ChevronRight className="text-faint size-3.5 shrink-0" />}
              </button>
            </li>
          );
        })}
    </ul>
  );
}

/** The first open question, or the one that was chosen from the list of all. */
export function Questions(): ReactNode {
  const { design } = useReview();
  const [facts, setFacts] = useState<Facts>({});
  const [chosen, setChosen] = useState<{ topic?: string }>();
  const rows = useMemo(() => rowsOf(design, questionsOf(design, facts)), [design, facts]);
  const open = rows.filter(({ standing }) => standing === "open");
  const current = chosen ? rows.find(({ topic }) => topic === chosen.topic) : open[0];

  if (!current?.question) {
    const deferred = rows.filter(({ standing }) => standing === "deferred").length;
    const footer = open.length ? (
      <Button look="primary" className="flex-1" onClick={() => setChosen(undefined)}>
        Go on with the questions
      </Button>
    ) : (
      <NextStepButton className="flex-1" />
    );
    return (
      <PanelPage footer={footer}>
        <div>
          <h2 className="text-base font-semibold">
            {open.length ? `${count(open.length, "question")} to go` : "Nothing left to ask"}
          </h2>
          <p className="text-muted mt-0.5">
            Each answer is in the brief, and shapes the tables that you add.
            {deferred > 0 && ` It lists ${count(deferred, "open question")} too.`}
          </p>
        </div>
        <QuestionList rows={rows} onChoose={(topic) => setChosen({ topic })} />
      </PanelPage>
    );
  }
  return (
    <QuestionForm
      key={current.topic}
      question={current.question}
      established={isEstablished(design)}
      facts={facts}
      onFacts={setFacts}
      onDone={() => setChosen(undefined)}
    >
      <div className="flex items-center gap-3">
        <span className="text-muted text-xs whitespace-nowrap tabular-nums">
          {rows.indexOf(current) + 1} of {rows.length}
        </span>
        <div aria-hidden className="flex flex-1 gap-0.5">
          {rows.map((row) => (
            <span
              key={row.topic}
              className={clsx("h-1 flex-1 rounded-full", row === current ? "bg-accent" : LOOKS[row.standing].bar)}
            />
          ))}
        </div>
        <Button look="ghost" size="small" icon={List} className="-mr-2" onClick={() => setChosen({})}>
          All questions
        </Button>
      </div>
    </QuestionForm>
  );
}
