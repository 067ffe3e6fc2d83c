import type { Stack } from "../model";
import { patched, type Edit, type Patch } from "./edit";

export function changeStack(patch: Patch<Stack>): Edit {
  return (design) => patched(design, { stack: patched(design.stack ?? {}, patch) });
}
