import { expose } from "comlink";
import { lintDesign, type Finding } from "@/lib/lint/lint";
import type { Design } from "@/lib/schema/model";
import { withDelta, type DesignDelta } from "./design-delta";

let design: Design | undefined;

function lintAfter(delta: DesignDelta): Finding[] {
  design = withDelta(design, delta);
  return lintDesign(design);
}
export type Linter = typeof lintAfter;

expose(lintAfter);
