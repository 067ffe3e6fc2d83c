import type { ReactNode } from "react";
import { getEntrance } from "@/app/actions/team";
import { localPath } from "@/lib/server/requests";
import { SignIn } from "./sign-in";

export type Query = Promise<Record<string, string | string[] | undefined>>;

export async function signInPage(form: "sign-in" | "sign-up", query: Query): Promise<ReactNode> {
  const given = await query;
  const [token, problem] = [given.token, given.problem].map((value) => (typeof value === "string" ? value : undefined));
  const entrance = await getEntrance(token);
  if (!entrance.ok) throw new Error(entrance.problems[0]?.message);
  const { firstAccount } = entrance.value;
  return (
    <SignIn
      form={firstAccount ? "sign-up" : form}
      entrance={entrance.value}
      token={token}
      next={localPath(given.next)}
      problem={problem}
    />
  );
}
