import type { Id } from "@/lib/schema/model";
import type { Notice, Place } from "@/lib/schema/outcome";

export interface Lost extends Place {
  name: string;
  id?: Id;
}

const MOST_NAMED = 25;

/** Gathers what a reader or writer cannot carry into one notice for each reason, which names the objects. */
export class Losses {
  private readonly byReason = new Map<string, { level: Notice["level"]; objects: Lost[] }>();

  /** `reason` is a sentence about all such objects, without its full stop. */
  add(level: Notice["level"], reason: string, object: Lost): void {
    const group = this.byReason.get(reason);
    if (group) group.objects.push(object);
    else this.byReason.set(reason, { level, objects: [object] });
  }

  notices(): Notice[] {
    return Array.from(this.byReason, ([reason, { level, objects }]) => {
      const names = [...new Set(objects.map(({ name }) => name))];
      const rest = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "";
      const message = `${reason}: ${names.slice(0, MOST_NAMED).join(", ")}${rest}.`;
      const { file, line, column, id } = objects[0] ?? {};
      return { level, message, file, line, column, objectId: id };
    });
  }
}
