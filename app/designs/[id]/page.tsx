import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { preload } from "react-dom";
import { describeDesign } from "@/app/actions/designs";
import { EditorPage } from "@/components/editor/editor-page";
import { permits } from "@/lib/collab/roles";

interface Props {
  params: Promise<{ id: string }>;
}

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const design = await describeDesign((await params).id);
  return design.ok ? { title: design.value.name } : {};
}

export default async function DesignPage({ params }: Props): Promise<ReactNode> {
  const design = await describeDesign((await params).id);
  if (!design.ok) notFound();
  const { id, name, role } = design.value;
  const updatesUrl = permits(role, "edit") ? `/api/designs/${id}/updates` : undefined;
  if (updatesUrl) preload(updatesUrl, { as: "fetch", crossOrigin: "anonymous" });
  return <EditorPage key={id} designId={id} name={name} role={role} updatesUrl={updatesUrl} />;
}
