import { lazy, Suspense, type ComponentType, type ReactNode } from "react";
import { toast } from "sonner";

const RETRY_MS = 2000;
const TOAST = {
  id: "not-loaded",
  description: "It appears when the server answers again. If the server was upgraded, reload.",
};

/** Code is fetched from a server that may be away. Throwing would take down an editor that works without it. */
export async function untilLoaded<Loaded>(load: () => Promise<Loaded>): Promise<Loaded> {
  for (let tries = 0; ; tries++) {
    try {
      return await load();
    } catch (error) {
      if ((error as Error).name !== "ChunkLoadError") throw error;
      if (tries === 0) toast("Part of this page could not be loaded", TOAST);
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }
}

/** A component whose code is fetched when it is first shown. Until then it shows nothing. */
export function onDemand<Props extends object>(load: () => Promise<ComponentType<Props>>): ComponentType<Props> {
  const Lazy = lazy(async () => ({ default: await untilLoaded(load) }));
  return function OnDemand(props: Props): ReactNode {
    return (
      <Suspense>
        <Lazy {...props} />
      </Suspense>
    );
  };
}
