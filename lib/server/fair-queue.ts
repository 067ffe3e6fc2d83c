export interface FairQueue {
  /** Gives `undefined`, with `work` not begun, if too much is waiting or `signal` fires first. */
  inTurn: <Value>(owner: string, signal: AbortSignal, work: () => Promise<Value>) => Promise<Value | undefined>;
}

interface Waiter {
  owner: string;
  admit: () => void;
}

/** An owner has at most one place, and on leaving it goes behind everyone else who waits. */
export function createFairQueue(places: number, mostWaiting: { each: number; all: number }): FairQueue {
  const running = new Set<string>();
  let waiting: Waiter[] = [];

  function admitNext(): void {
    const next = running.size < places ? waiting.find(({ owner }) => !running.has(owner)) : undefined;
    if (!next) return;
    waiting = waiting.filter((other) => other !== next);
    running.add(next.owner);
    next.admit();
  }

  function enter(owner: string, signal: AbortSignal): Promise<boolean> {
    return new Promise((resolve) => {
      const giveUp = (): void => {
        waiting = waiting.filter((other) => other !== waiter);
        resolve(false);
      };
      const admit = (): void => {
        signal.removeEventListener("abort", giveUp);
        resolve(true);
      };
      const waiter = { owner, admit };
      signal.addEventListener("abort", giveUp);
      waiting.push(waiter);
      admitNext();
    });
  }

  const waitersOf = (owner: string): Waiter[] => waiting.filter((waiter) => waiter.owner === owner);

  return {
    async inTurn(owner, signal, work) {
      const full = waiting.length >= mostWaiting.all || waitersOf(owner).length >= mostWaiting.each;
      if (full || signal.aborted || !(await enter(owner, signal))) return undefined;
      try {
        return await work();
      } finally {
        running.delete(owner);
        waiting = [...waiting.filter((waiter) => waiter.owner !== owner), ...waitersOf(owner)];
        admitNext();
      }
    },
  };
}
