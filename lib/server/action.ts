import { headers } from "next/headers";
import type { z } from "zod";
import type { Permission, Role } from "@/lib/collab/roles";
import { fail, type Outcome } from "@/lib/schema/outcome";
import { checkAccess } from "./access";
import { WorkStopped } from "./off-thread";
import type { User } from "./people/accounts";
import { services, type Services } from "./services";
import { takeGuestRoom } from "./storage/guest-space";
import { lineSchema, validate } from "./validation";

export interface Caller extends Services {
  user: User;
}

export interface DesignCaller extends Caller {
  designId: string;
  role: Role;
}

/** Runs an action, route or page for whoever made the request. An unexpected error is logged and becomes a problem. */
export async function asAnyone<Value>(
  work: (shared: Services, user: User | undefined) => Promise<Outcome<Value>>,
): Promise<Outcome<Value>> {
  // Outside the `try`: Next learns that a page cannot be prerendered from what `headers` throws.
  const cookie = (await headers()).get("cookie");
  const shared = services();
  try {
    return await work(shared, await shared.accounts.userOf(cookie));
  } catch (error) {
    if (error instanceof WorkStopped) return fail({ message: error.message });
    shared.log.error(error, "A request failed");
    return fail({ message: "The server could not do that. Its log has the cause." });
  }
}

/** Like `asAnyone`, for someone with a session. */
export function asUser<Value>(work: (caller: Caller) => Promise<Outcome<Value>>): Promise<Outcome<Value>> {
  return asAnyone(async (shared, user) =>
    user ? work({ ...shared, user }) : fail({ message: "Your session has ended. Reload the page." }),
  );
}

/** Like `asUser`, once the user is known to have `permission` on the design. */
export function asMember<Value>(
  designId: unknown,
  permission: Permission,
  work: (caller: DesignCaller) => Promise<Outcome<Value>>,
): Promise<Outcome<Value>> {
  return asUser(
    withInput(lineSchema, designId, async (caller, id) => {
      const role = await checkAccess(caller.db, caller.user.id, id, permission);
      if (!role.ok) return role;
      // Managing a design must stay possible, since deleting it is how room is made.
      const full = ["review", "edit"].includes(permission) && (await takeGuestRoom(caller.db, { designId: id }));
      return full ? fail({ message: full }) : work({ ...caller, designId: id, role: role.value });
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
