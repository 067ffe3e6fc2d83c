/** Ends a statement, which is then undone and reported. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly level: "info" | "warning" | "error",
    /** From the parse tree. */
    readonly location?: number,
  ) {
    super(message);
  }
}

/** Ends the whole import. */
export class BeyondLimits extends Error {}

/** For a statement that PostgreSQL would reject. */
export function refuse(message: string, location?: number): never {
  throw new Refusal(message, "error", location);
}

/** For a valid statement that a design cannot hold. */
export function leaveOut(message: string, location?: number): never {
  throw new Refusal(message, "warning", location);
}
