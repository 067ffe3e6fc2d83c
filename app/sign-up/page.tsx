import type { Metadata } from "next";
import type { ReactNode } from "react";
import { signInPage, type Query } from "@/components/team/sign-in-page";

export const metadata: Metadata = { title: "Create an account" };

export default function SignUpPage({ searchParams }: { searchParams: Query }): Promise<ReactNode> {
  return signInPage("sign-up", searchParams);
}
