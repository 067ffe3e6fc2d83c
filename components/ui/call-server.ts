import { toast } from "sonner";
import { fail, type Outcome } from "@/lib/schema/outcome";

/** A server action's outcome, where an unreachable server is one more problem. */
export async function askServer<Value>(request: () => Promise<Outcome<Value>>): Promise<Outcome<Value>> {
  try {
    return await request();
  } catch {
    return fail({ message: "The server did not answer. Check that it is running, and try again." });
  }
}

/** Like `askServer`, and shows a refusal to the user. */
export async function tellServer<Value>(request: () => Promise<Outcome<Value>>): Promise<Outcome<Value>> {
  const outcome = await askServer(request);
  if (!outcome.ok) toast.error(outcome.problems.map(({ message }) => message).join(" "));
  return outcome;
}
