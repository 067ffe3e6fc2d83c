import { Tabs } from "radix-ui";
import type { ReactNode } from "react";
import { ActivityLog } from "./activity-log";
import { VersionList } from "./version-list";

const PARTS = [
  { label: "Activity", content: <ActivityLog /> },
  { label: "Versions", content: <VersionList /> },
];

export function HistoryPanel(): ReactNode {
  return (
    <Tabs.Root defaultValue="Activity" className="flex flex-1 flex-col gap-4 p-4">
      <Tabs.List aria-label="History" className="bg-subtle flex rounded-lg p-0.5">
        {PARTS.map(({ label }) => (
          <Tabs.Trigger
            key={label}
            value={label}
            className="text-muted aria-selected:bg-surface aria-selected:text-ink aria-selected:shadow-card h-7 flex-1 rounded-md font-medium"
          >
            {label}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      {PARTS.map(({ label, content }) => (
        <Tabs.Content key={label} value={label} className="flex flex-1 flex-col gap-3">
          {content}
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
