import type { Metadata } from "next";
import type { ReactNode } from "react";
import { signInPage, type Query } from "@/components/team/sign-in-page";

export const metadata: Metadata = { title: "Sign in" };

export default function SignInPage({ searchParams }: { searchParams: Query }): Promise<ReactNode> {
  return signInPage("sign-in", searchParams);
}
