/** A reason not to start that the operator can put right, in one sentence. */
export class StartupError extends Error {}
