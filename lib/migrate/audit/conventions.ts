import type { TextFile } from "@/lib/schema/outcome";

/** What a file's name and markers tell of the tool that will run it. */
export interface Conventions {
  /** The file up to where its down begins. */
  up: string;
  /** `tool`: it opens a transaction. `batch`: it sends the file in one piece, which makes one of several statements. */
  wrapping?: "tool" | "batch";
  lacksDown: boolean;
}

const UP_MARKER = /^--\s*(\+goose up|\+migrate up|migrate:up)/im;
const DOWN_MARKER = /^--\s*(\+goose down|\+migrate down|migrate:down)/im;
const NO_TRANSACTION = /^--\s*(\+goose no transaction|\+migrate up notransaction|migrate:up transaction:false)/im;

export function isDownFile(path: string): boolean {
  return /(^|[/._-])down\.sql$|(^|\/)U\d[^/]*__[^/]*$/i.test(path);
}

/** `exists` tells whether there is a file at a path. */
export function conventionsOf({ path, text }: TextFile, exists: (path: string) => boolean): Conventions {
  if (UP_MARKER.test(text)) {
    const down = DOWN_MARKER.exec(text)?.index;
    return {
      up: text.slice(0, down),
      wrapping: NO_TRANSACTION.test(text) ? undefined : "tool",
      lacksDown: down === undefined,
    };
  }
  const isPrisma = /(^|\/)migration\.sql$/.test(path);
  const isFlyway = /(^|\/)V\d[^/]*__[^/]*$/.test(path);
  const isDrizzle = text.includes("--> statement-breakpoint");
  const down = path.replace(/(^|[/._-])up\.sql$/, "$1down.sql");
  return {
    up: text,
    wrapping: isDrizzle ? "tool" : isPrisma || isFlyway ? "batch" : undefined,
    lacksDown: down !== path && !exists(down),
  };
}
