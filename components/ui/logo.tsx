import Image from "next/image";
import type { ReactNode } from "react";

export function Logo(): ReactNode {
  return <Image src="/icon.svg" alt="" width={24} height={24} unoptimized className="shrink-0" />;
}
