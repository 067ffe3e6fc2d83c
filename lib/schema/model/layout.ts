import { z } from "zod";
import { COLORS } from "../kinds";
import { flagSchema, idSchema } from "./common";

const pointSchema = z.strictObject({ x: z.number(), y: z.number() });
export type Point = z.infer<typeof pointSchema>;

/** One of the palette's names, or `#rrggbb` from an imported file. */
const colorSchema = z.union([z.enum(COLORS), z.string().regex(/^#[0-9a-f]{6}$/)]).optional();

/** How a table, enum or view is drawn. Its id is that object's. */
export const placementSchema = z.strictObject({
  id: idSchema,
  /** Absent until the object has been laid out. */
  position: pointSchema.optional(),
  /** Placed by hand, so automatic layout of newcomers leaves it alone. */
  pinned: flagSchema,
  color: colorSchema,
  groupId: idSchema.optional(),
});
export type Placement = z.infer<typeof placementSchema>;

/** A frame around the objects whose placements name it. */
export const groupSchema = z.strictObject({
  id: idSchema,
  name: z.string(),
  color: colorSchema,
  comment: z.string().optional(),
});
export type Group = z.infer<typeof groupSchema>;

export const stickyNoteSchema = z.strictObject({
  id: idSchema,
  title: z.string().optional(),
  text: z.string(),
  position: pointSchema.optional(),
  size: z.strictObject({ width: z.number(), height: z.number() }).optional(),
  color: colorSchema,
});
export type StickyNote = z.infer<typeof stickyNoteSchema>;

export const layoutSchema = z.strictObject({
  placements: z.array(placementSchema),
  groups: z.array(groupSchema),
  notes: z.array(stickyNoteSchema),
});
export type Layout = z.infer<typeof layoutSchema>;
