import type { Metadata } from "next";
import type { ReactNode } from "react";
import { getEntrance } from "@/app/actions/team";
import { Join } from "@/components/team/join";

export const metadata: Metadata = { title: "Join a design", robots: { index: false } };

export default async function JoinPage({ params }: { params: Promise<{ token: string }> }): Promise<ReactNode> {
  const { token } = await params;
  const entrance = await getEntrance(token);
  if (!entrance.ok) throw new Error(entrance.problems[0]?.message);
  return <Join entrance={entrance.value} token={token} />;
}
