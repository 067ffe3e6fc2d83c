"use client";

import { useState, type ReactNode } from "react";
import { SearchBox } from "@/components/ui/search-box";
import type { DesignSummary } from "@/lib/server/designs";
import { DesignRow } from "./design-row";

export function DesignList({ designs }: { designs: readonly DesignSummary[] }): ReactNode {
  const [search, setSearch] = useState("");
  const found = designs.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()));
  return (
    <section className="flex flex-col gap-3">
      <div className="flex h-8 items-center justify-between gap-4">
        <h2 className="text-[0.9375rem] font-semibold">My designs</h2>
        {designs.length > 0 && (
          <SearchBox label="Search designs" value={search} onChange={setSearch} className="w-56" />
        )}
      </div>
      {found.length > 0 ? (
        <ul aria-label="My designs" className="bg-surface shadow-card divide-y rounded-xl border">
          {found.map((design) => (
            <DesignRow key={design.id} design={design} />
          ))}
        </ul>
      ) : (
        <p className="text-muted border-line-strong rounded-xl border border-dashed px-6 py-12 text-center">
          {designs.length > 0
            ? "No design has that in its name."
            : "None yet. Drop a schema file anywhere on this page to begin."}
        </p>
      )}
    </section>
  );
}
