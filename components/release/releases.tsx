import type { ReactNode } from "react";
import { NextRelease } from "./next-release";
import { StoredRelease } from "./stored-release";

export function Releases({ shown }: { shown: number | "next" }): ReactNode {
  return shown === "next" ? <NextRelease /> : <StoredRelease number={shown} />;
}
