import { askServer } from "@/components/ui/call-server";
import type { Outcome } from "@/lib/schema/outcome";

type Form = "sign-up" | "sign-in" | "sign-out" | "password" | "join";

/** Gives the id of the design that a link has opened, if any. */
export function postAccount(form: Form, body: object): Promise<Outcome<{ designId?: string }>> {
  return askServer(async () => {
    const response = await fetch(`/api/account/${form}`, { method: "POST", body: JSON.stringify(body) });
    return (await response.json()) as Outcome<{ designId?: string }>;
  });
}

/** Loads the page afresh, since nothing that the last user saw may be kept. */
export function goOn(outcome: Outcome<{ designId?: string }>, otherwise: string): void {
  if (outcome.ok) location.replace(outcome.value.designId ? `/designs/${outcome.value.designId}` : otherwise);
}
