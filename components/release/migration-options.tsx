import type { ReactNode } from "react";
import { Checkbox, SelectField } from "@/components/ui/field";
import { frameworks } from "@/lib/migrate/frameworks/registry";
import type { ReleaseRequest } from "@/lib/server/releases/candidate";
import { DEFAULT_FRAMEWORK } from "@/lib/server/releases/contents";

export type MigrationChoices = Pick<ReleaseRequest, "using" | "online" | "framework">;

interface MigrationOptionsProps {
  choices: MigrationChoices;
  canBeOnline: boolean;
  onChoose: (change: Partial<MigrationChoices>) => void;
}

export function MigrationOptions({ choices, canBeOnline, onChoose }: MigrationOptionsProps): ReactNode {
  return (
    <>
      <SelectField
        label="Framework"
        value={choices.framework ?? DEFAULT_FRAMEWORK}
        options={frameworks.map(({ id, label }) => ({ value: id, label }))}
        onChange={(framework) => onChoose({ framework })}
      />
      {canBeOnline && (
        <Checkbox checked={choices.online} onChange={(online) => onChoose({ online })}>
          Online <span className="text-muted">in phases that keep the tables in use</span>
        </Checkbox>
      )}
    </>
  );
}
