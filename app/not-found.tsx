import { SearchX } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { buttonClass } from "@/components/ui/button";
import { DeadEnd } from "@/components/ui/dead-end";

export default function NotFound(): ReactNode {
  const signIn = (
    <Link href="/sign-in" prefetch={false} className={buttonClass()}>
      Sign in
    </Link>
  );
  return (
    <DeadEnd icon={SearchX} title="Nothing is here" action={signIn}>
      The design was deleted, or it has not been shared with you.
    </DeadEnd>
  );
}
