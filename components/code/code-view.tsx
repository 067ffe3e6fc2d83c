import { Info } from "lucide-react";
import { Tabs } from "radix-ui";
import { useRef, useState, useSyncExternalStore, type ReactNode } from "react";
import { useStore } from "zustand";
import { useEditor } from "@/components/editor/editor-context";
import { Button } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import { count } from "@/components/ui/count";
import { Loading } from "@/components/ui/empty-state";
import { NoticeList } from "@/components/ui/notice-list";
import { CodeEditor, type CodeEditorHandle } from "./code-editor";
import { CodeStatus, TroubleBar } from "./code-status";
import { rememberShown, tabsOf, type Tab } from "./tabs";

function TabButton({ tab: { language, session } }: { tab: Tab }): ReactNode {
  const invalid = useStore(session.state, ({ problems }) => problems.length > 0);
  return (
    <Tabs.Trigger
      value={language.format}
      className="text-muted hover:text-ink aria-selected:border-accent aria-selected:text-ink -mb-px flex items-center gap-1.5 border-b-2 border-transparent px-2.5 text-xs font-medium -outline-offset-2"
    >
      {language.label}
      {invalid && <span role="img" aria-label="not applied" className="bg-danger size-1.5 rounded-full" />}
    </Tabs.Trigger>
  );
}

function CopyCode({ tab: { model } }: { tab: Tab }): ReactNode {
  const subscribe = (onChange: () => void): (() => void) => {
    const listener = model.onDidChangeContent(onChange);
    return () => listener.dispose();
  };
  useSyncExternalStore(subscribe, () => model.getVersionId());
  return <CopyButton text={model.getValue()} />;
}

/** The design as text in each format that can be both written and read. Editing the text edits the design. */
export function CodeView(): ReactNode {
  const tabs = tabsOf(useEditor());
  const [tab, setTab] = useState(tabs.shown);
  const [noticesShown, setNoticesShown] = useState(false);
  const code = useRef<CodeEditorHandle>(null);
  const { session, language } = tab;
  const waiting = useStore(session.state, ({ ready, failure }) => !ready && !failure);
  const writerNotices = useStore(session.state, (state) => state.writerNotices);
  const readerNotices = useStore(session.state, (state) => state.readerNotices);
  const notices = [...readerNotices, ...writerNotices];

  return (
    <Tabs.Root
      value={language.format}
      onValueChange={(format) => setTab(rememberShown(tabs, format))}
      className="flex min-h-0 flex-1 flex-col"
    >
      <div className="flex h-9 shrink-0 items-center gap-1 border-b px-1.5">
        <Tabs.List aria-label="Format" className="mr-auto flex shrink-0 self-stretch">
          {tabs.all.map((it) => (
            <TabButton key={it.language.format} tab={it} />
          ))}
        </Tabs.List>
        <CodeStatus session={session} />
        {notices.length > 0 && (
          <Button
            look="ghost"
            size="small"
            icon={Info}
            aria-expanded={noticesShown}
            onClick={() => setNoticesShown(!noticesShown)}
            className="aria-expanded:bg-subtle aria-expanded:text-ink"
          >
            {count(notices.length, "notice")}
          </Button>
        )}
        <CopyCode tab={tab} />
      </div>
      <Tabs.Content value={language.format} tabIndex={-1} className="flex min-h-0 flex-1 outline-none">
        <div className="relative min-w-0 flex-1">
          <CodeEditor tab={tab} ref={code} />
          {waiting && (
            <div className="bg-surface absolute inset-0 flex">
              <Loading title={`Writing ${language.label}`} />
            </div>
          )}
        </div>
        {noticesShown && notices.length > 0 && (
          <div
            tabIndex={0}
            className="flex w-2/5 max-w-96 flex-col gap-2 overflow-y-auto border-l p-3 text-xs -outline-offset-2"
          >
            <p className="text-muted">What this text cannot say stays in the design when you edit it.</p>
            <NoticeList label={`${language.label} notices`} notices={notices} />
          </div>
        )}
      </Tabs.Content>
      <TroubleBar session={session} onFocus={(place) => code.current?.focus(place)} />
    </Tabs.Root>
  );
}
