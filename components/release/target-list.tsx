import { useState, type ReactNode } from "react";
import { NavButton, NavGroup } from "@/components/ui/nav-button";
import { SearchBox } from "@/components/ui/search-box";
import { PROOF_LABELS } from "@/lib/formats/proof";
import { exportTargets, TARGET_GROUPS, type ExportTarget } from "@/lib/review/targets";

const EVERYTHING = "Brief and schema files";

function hasWords(text: string, search: string): boolean {
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.toLowerCase().includes(word));
}

interface TargetListProps {
  /** Nothing for the files that a release would have. */
  current: ExportTarget | undefined;
  onChoose: (target: ExportTarget | undefined) => void;
}

export function TargetList({ current, onChoose }: TargetListProps): ReactNode {
  const [search, setSearch] = useState("");
  const found = exportTargets.filter(({ id, label, description, group }) =>
    hasWords([id, label, description, group].join(" "), search),
  );
  const groups = TARGET_GROUPS.map((title) => ({ title, targets: found.filter(({ group }) => group === title) }));
  const showsEverything = hasWords(EVERYTHING, search);
  return (
    <div className="bg-canvas flex shrink-0 flex-col max-md:h-48 max-md:border-b md:w-60 md:border-r">
      <SearchBox label="Find a target" value={search} onChange={setSearch} className="m-2" />
      <div className="min-h-0 flex-1 overflow-y-auto">
        {showsEverything && (
          <NavGroup title="As in a release">
            <NavButton current={!current} onClick={() => onChoose(undefined)}>
              {EVERYTHING}
            </NavButton>
          </NavGroup>
        )}
        {groups.map(
          ({ title, targets }) =>
            targets.length > 0 && (
              <NavGroup key={title} title={title}>
                {targets.map((target) => (
                  <NavButton
                    key={target.id}
                    current={target === current}
                    aria-label={target.label}
                    onClick={() => onChoose(target)}
                  >
                    <span className="flex items-baseline gap-2">
                      <span className="flex-1 truncate">{target.label}</span>
                      {target.proof && (
                        <span className="text-muted text-2xs">{PROOF_LABELS[target.proof.level].short}</span>
                      )}
                    </span>
                  </NavButton>
                ))}
              </NavGroup>
            ),
        )}
        {found.length === 0 && !showsEverything && (
          <p className="text-muted px-4 py-3">No target has those words. Try a tool, a language or a file name.</p>
        )}
      </div>
    </div>
  );
}
