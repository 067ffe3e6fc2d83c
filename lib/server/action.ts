import { headers } from "next/headers";
import { z } from "zod";
import { fail, type Outcome } from "@/lib/schema/outcome";
import { checkAccess, type Permission } from "./access";
import type { User } from "./accounts";
import { services, type Services } from "./services";
import type { Role } from "./storage/generated/enums";
import { validate } from "./validation";

export interface Caller extends Services {
  user: User;
}

export interface DesignCaller extends Caller {
  designId: string;
  role: Role;
}

/** Runs an action, route or page for the request's user. An unexpected error is logged and becomes a problem. */
export async function asUser<Value>(work: (caller: Caller) => Promise<Outcome<Value>>): Promise<Outcome<Value>> {
  // Outside the `try`: Next learns that a page cannot be prerendered from what `headers` throws.
  const cookie = (await headers()).get("cookie");
  const shared = services();
  try {
    const user = await shared.accounts.userOf(cookie);
    return user ? await work({ ...shared, user }) : fail({ message: "Your session has ended. Reload the page." });
  } catch (error) {
    shared.log.error(error, "A request failed");
    return fail({ message: "The server could not do that. Its log has the cause." });
  }
}

/** Like `asUser`, once the user is known to have `permission` on the design. */
export function asMember<Value>(
  designId: unknown,
  permission: Permission,
  work: (caller: DesignCaller) => Promise<Outcome<Value>>,
): Promise<Outcome<Value>> {
  return asUser(
    withInput(z.string(), designId, async (caller, id) => {
      const role = await checkAccess(caller.db, caller.user.id, id, permission);
      return role.ok ? work({ ...caller, designId: id, role: role.value }) : role;
    }),
  );
}

/** Work for `asUser` or `asMember` that needs input from the browser, which can be anything whatever its type says. */
export function withInput<Who extends Caller, Input, Value>(
  schema: z.ZodType<Input>,
  input: unknown,
  work: (caller: Who, input: Input) => Promise<Outcome<Value>>,
): (caller: Who) => Promise<Outcome<Value>> {
  return async (caller) => {
    const valid = validate(schema, input);
    return valid.ok ? work(caller, valid.value) : valid;
  };
}
