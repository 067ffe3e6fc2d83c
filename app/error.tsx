"use client";

import { CircleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { DeadEnd } from "@/components/ui/dead-end";

export default function ErrorPage({ error }: { error: Error }): ReactNode {
  const reload = (
    <Button look="primary" onClick={() => location.reload()}>
      Reload
    </Button>
  );
  return (
    <DeadEnd icon={CircleAlert} title="This page stopped working" action={reload}>
      <p>Everything that was shown as saved is kept.</p>
      <p className="text-faint mt-2 font-mono text-xs wrap-anywhere">{error.message}</p>
    </DeadEnd>
  );
}
