import { ArrowRight, Inbox } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { listWaitingReviews } from "@/app/actions/review";
import { STAGE_LABELS } from "@/lib/review/stages";

/** Rendered on the server, after the rest of the page has been sent. */
export async function WaitingReviews(): Promise<ReactNode> {
  const waiting = await listWaitingReviews();
  if (!waiting.ok || waiting.value.length === 0) return null;
  return (
    <section className="flex flex-col gap-3">
      <h2 className="text-[0.9375rem] font-semibold">Waiting for my review</h2>
      <ul
        aria-label="Waiting for my review"
        className="bg-surface shadow-card divide-y overflow-hidden rounded-xl border"
      >
        {waiting.value.map(({ designId, name, step }) => (
          <li key={designId}>
            <Link
              href={`/designs/${designId}?${step === "release" ? "release=next" : `stage=${step}`}`}
              prefetch={false}
              className="hover:bg-subtle/60 flex h-13 items-center gap-3 rounded-xl px-4 -outline-offset-2"
            >
              <Inbox className="text-accent size-4 shrink-0" />
              <span className="flex-1 truncate font-medium">{name || "Untitled design"}</span>
              <span className="text-accent font-medium">
                {step === "release" ? "Sign the release" : `Review ${STAGE_LABELS[step]}`}
              </span>
              <ArrowRight className="text-accent -ml-1.5 size-3.5" />
            </Link>
          </li>
        ))}
      </ul>
    </section>
  );
}
