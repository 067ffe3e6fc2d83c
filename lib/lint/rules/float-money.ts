import { retype } from "../bulk";
import { holdsMoney } from "../meaning";
import type { LintRule } from "../rule";
import { WITH_INDEXES } from "../store-kinds";

export const floatMoney: LintRule = {
  id: "float-money",
  title: "Money in a float",
  reason: "A float cannot hold 0.10 exactly, so sums drift.",
  stage: "fields",
  level: "warning",
  storeKinds: WITH_INDEXES,
  check: ({ columns }) =>
    columns
      .filter((site) => (site.type.kind === "real" || site.type.kind === "double") && holdsMoney(site))
      .map(({ where, label }) => ({
        ...where,
        message: `${label} holds money in a float, which rounds.`,
        fix: {
          label: "Use decimal(19, 4)",
          edit: retype(where.at, { kind: "decimal", precision: 19, scale: 4 }),
        },
      })),
};
