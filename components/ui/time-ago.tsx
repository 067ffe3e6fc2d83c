"use client";

import { useSyncExternalStore, type ReactNode } from "react";

const MINUTE = 60_000;

function everyMinute(onTick: () => void): () => void {
  const timer = setInterval(onTick, MINUTE);
  return () => clearInterval(timer);
}

function describe(time: Date): string {
  const minutes = Math.floor((Date.now() - time.getTime()) / MINUTE);
  const relative = new Intl.RelativeTimeFormat("en", { numeric: "auto" });
  if (minutes < 1) return "just now";
  if (minutes < 60) return relative.format(-minutes, "minute");
  if (minutes < 24 * 60) return relative.format(-Math.floor(minutes / 60), "hour");
  if (minutes < 7 * 24 * 60) return relative.format(-Math.floor(minutes / (24 * 60)), "day");
  return time.toLocaleDateString("en", { dateStyle: "medium" });
}

/** The server knows neither the reader's clock nor their time zone, so it sends the date alone. */
export function TimeAgo({ iso }: { iso: string }): ReactNode {
  const text = useSyncExternalStore(
    everyMinute,
    () => describe(new Date(iso)),
    () => iso.slice(0, 10),
  );
  return (
    <time dateTime={iso} title={`${iso.slice(0, 16).replace("T", " ")} UTC`}>
      {text}
    </time>
  );
}
