import type { Point } from "@/lib/schema/model";
import { median, type Figures } from "../benchmark";
import type { Probe } from "./probe";

const FRAMES = 120;
const TYPED = "_with_a_longer_name";

/** CPU a frame over a whole gesture: its start, one input a frame, its end and the repaint that follows. */
async function perFrame(
  probe: Probe,
  step: (frame: number) => Promise<void>,
  end?: () => Promise<void>,
): Promise<number> {
  const before = await probe.cpuMs();
  for (let frame = 1; frame <= FRAMES; frame++) {
    await step(frame);
    await probe.painted();
  }
  await end?.();
  await probe.rested();
  return ((await probe.cpuMs()) - before) / FRAMES;
}

/** Round a circle, at about 10 pixels a frame. Pressing on a card drags it, and the middle button pans. */
async function circle(probe: Probe, from: Point, button: "left" | "middle"): Promise<number> {
  const { mouse } = probe.page;
  await mouse.move(from.x, from.y);
  await mouse.down({ button });
  const placeAt = (frame: number): Point => {
    const angle = (1.75 * Math.PI * frame) / FRAMES;
    return { x: from.x + 200 * Math.sin(angle), y: from.y + 140 * (1 - Math.cos(angle)) };
  };
  const end = async (): Promise<void> => {
    await mouse.move(placeAt(FRAMES).x, placeAt(FRAMES).y);
    await mouse.up({ button });
  };
  return perFrame(probe, (frame) => probe.dragTo(placeAt(frame), button), end);
}

/** Out to about half the scale and back for 1, and in to about double and back for -1. */
async function zoom(probe: Probe, at: Point, direction: 1 | -1): Promise<number> {
  const { mouse, keyboard } = probe.page;
  await mouse.move(at.x, at.y);
  await keyboard.down("Control");
  const step = (frame: number): Promise<void> => mouse.wheel(0, (frame <= FRAMES / 2 ? 8 : -8) * direction);
  return perFrame(probe, step, () => keyboard.up("Control"));
}

async function viewportOf({ page }: Probe): Promise<string> {
  return page.locator(".react-flow__viewport").evaluate((element) => element.style.transform);
}

/** Drag, pan and zoom, starting on the card at `at`. A gesture that turns out to have done nothing is an error. */
export async function gesturesFrom(probe: Probe, at: Point, zoomDirection: 1 | -1): Promise<Figures> {
  const undo = probe.page.getByRole("button", { name: "Undo", exact: true });
  const drag = await circle(probe, at, "left");
  if (await undo.isDisabled()) throw new Error("The drag moved no card.");
  await undo.click();
  await probe.rested();
  const zoomed = await zoom(probe, at, zoomDirection);
  const before = await viewportOf(probe);
  const pan = await circle(probe, at, "middle");
  if ((await viewportOf(probe)) === before) throw new Error("The pan did not move the view.");
  return { drag, pan, zoom: zoomed };
}

/** Types into the focused field. Gives the median time from a key's event to the frame after it, and the CPU for a key. */
export async function keystrokes(probe: Probe): Promise<{ ms: number; cpuMs: number }> {
  const { page } = probe;
  await page.keyboard.press("End");
  await probe.rested();
  const times: number[] = [];
  const before = await probe.cpuMs();
  for (const letter of TYPED) {
    const timer = await page.evaluateHandle(() => ({
      elapsed: new Promise<number>((resolve) => {
        const onKey = ({ timeStamp }: Event): number =>
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
        addEventListener("keydown", onKey, { once: true, capture: true });
      }),
    }));
    await page.keyboard.press(letter);
    times.push(await timer.evaluate(({ elapsed }) => elapsed));
    await page.waitForTimeout(80);
  }
  const typed = await page.locator("input:focus").inputValue();
  if (!typed.endsWith(TYPED)) throw new Error(`The field holds "${typed}" after typing.`);
  return { ms: median(times), cpuMs: ((await probe.cpuMs()) - before) / TYPED.length };
}
