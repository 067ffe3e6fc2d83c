import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { describeDesign } from "@/app/actions/designs";
import { EditorPage } from "@/components/editor/editor-page";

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
  return <EditorPage key={id} designId={id} name={name} role={role} />;
}
