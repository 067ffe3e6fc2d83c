import { setImmediate as settled } from "node:timers/promises";
import { expect, it } from "vitest";
import { createFairQueue } from "./fair-queue";

/** A task is named by its owner's letter and a number, and runs until it is finished by name. */
function trial(places: number, mostWaiting = { each: 9, all: 9 }) {
  const queue = createFairQueue(places, mostWaiting);
  const started: string[] = [];
  const ends = new Map<string, () => void>();
  const add = (task: string, signal = new AbortController().signal) =>
    queue.inTurn(task[0]!, signal, () => {
      started.push(task);
      return new Promise<string>((resolve) => ends.set(task, () => resolve(task)));
    });
  async function finish(...tasks: string[]) {
    for (const task of tasks) await settled().then(() => ends.get(task)!());
    await settled();
  }
  return { queue, started, add, finish };
}

it("keeps a place open beside someone with much to do", async () => {
  const { started, add } = trial(2);
  for (const task of ["a1", "a2", "a3", "b1", "c1"]) void add(task);
  await settled();
  expect(started).toEqual(["a1", "b1"]);
});

it("serves owners in turn, and each one's tasks in order", async () => {
  const { started, add, finish } = trial(1);
  for (const task of ["a1", "a2", "a3", "b1", "b2", "c1"]) void add(task);
  await finish("a1", "b1", "c1", "a2", "b2");
  expect(started).toEqual(["a1", "b1", "c1", "a2", "b2", "a3"]);
});

it("turns away what is past its bounds, and forgets what is cancelled", async () => {
  const { started, add, finish } = trial(1, { each: 1, all: 2 });
  const stop = new AbortController();
  const results = Promise.all([add("a1"), add("a2", stop.signal), add("a3"), add("b1"), add("c1")]);
  stop.abort();
  await finish("a1", "b1");
  expect(await results).toEqual(["a1", undefined, undefined, "b1", undefined]);
  expect(started).toEqual(["a1", "b1"]);
});

it("frees the place of work that throws", async () => {
  const { queue } = trial(1);
  const { signal } = new AbortController();
  await expect(queue.inTurn("a", signal, () => Promise.reject(new Error("No luck.")))).rejects.toThrow("No luck.");
  expect(await queue.inTurn("a", signal, async () => "done")).toBe("done");
});
