import { CircleAlert, CircleCheck, Info, TriangleAlert, type LucideIcon } from "lucide-react";

export type Tone = "neutral" | "accent" | "success" | "warning" | "danger";

export const TONES: Record<Tone, { text: string; fill: string; icon: LucideIcon }> = {
  neutral: { text: "text-muted", fill: "bg-subtle", icon: Info },
  accent: { text: "text-accent", fill: "bg-accent-soft", icon: Info },
  success: { text: "text-success", fill: "bg-success-soft", icon: CircleCheck },
  warning: { text: "text-warning", fill: "bg-warning-soft", icon: TriangleAlert },
  danger: { text: "text-danger", fill: "bg-danger-soft", icon: CircleAlert },
};

/** For notices and lint findings alike. */
export const LEVEL_TONES = { info: "neutral", warning: "warning", error: "danger" } as const satisfies Record<
  string,
  Tone
>;
