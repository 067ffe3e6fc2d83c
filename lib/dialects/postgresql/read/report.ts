import { placeFinder, type Notice, type Place, type TextFile } from "@/lib/schema/outcome";

/** What is reported once, with a count. */
const TOPICS = {
  data: ["info", "Row data is skipped"],
  privileges: ["info", "Privileges (GRANT, REVOKE) are not part of a design"],
  owners: ["info", "Owners (OWNER TO) are not part of a design"],
  roles: ["info", "Roles and databases are not part of a design"],
  upkeep: ["info", "Upkeep (VACUUM, ANALYZE, REINDEX, REFRESH, LOCK) is skipped"],
  psql: ["info", "psql commands are skipped"],
  absent: ["info", "Dropping something that is not there has no effect"],
  notNullNames: ["info", "The names of NOT NULL constraints are not kept"],
  extensionComments: ["info", "Comments on extensions are left to the extensions"],
  conditions: [
    "info",
    "IF EXISTS conditions in DO blocks are not evaluated: the DDL inside is applied wherever it can be",
  ],
  queries: ["warning", "Queries and calls are not run, so whatever they would change is missing"],
  tablespaces: ["warning", "Tablespaces and table access methods are left out"],
  clustering: ["warning", "Clustering (CLUSTER) is left out"],
  publications: ["warning", "Publications and subscriptions are left out"],
} as const;
export type Topic = keyof typeof TOPICS;

const MOST_NOTICES = 500;

/** The notices of one import. */
export class Report {
  private readonly notices: Notice[] = [];
  private readonly tallies = new Map<Topic, { place: Place; times: number }>();
  private readonly unlisted = { info: 0, warning: 0, error: 0 };
  private file: TextFile = { path: "", text: "" };
  private placeAt: ((offset: number) => Place) | undefined;

  open(file: TextFile): void {
    this.file = file;
    this.placeAt = undefined;
  }

  place(offset: number): Place {
    return (this.placeAt ??= placeFinder(this.file))(offset);
  }

  /** `at` is a place, or an offset in the open file. */
  add(level: Notice["level"], message: string, at?: number | Place): void {
    if (this.notices.length >= MOST_NOTICES) this.unlisted[level]++;
    else this.notices.push({ level, ...(typeof at === "number" ? this.place(at) : at), message });
  }

  tally(topic: Topic, offset: number): void {
    const tally = this.tallies.get(topic) ?? { place: this.place(offset), times: 0 };
    this.tallies.set(topic, { ...tally, times: tally.times + 1 });
  }

  all(): Notice[] {
    const rest = (["error", "warning", "info"] as const)
      .filter((level) => this.unlisted[level])
      .map((level) => ({ level, message: `${this.unlisted[level]} more notices of this level are not listed.` }));
    const tallied = [...this.tallies].map(([topic, { place, times }]): Notice => {
      const [level, text] = TOPICS[topic];
      return { level, ...place, message: times > 1 ? `${text} (here and ${times - 1} more).` : `${text}.` };
    });
    return [...this.notices, ...rest, ...tallied];
  }
}
