/** A reason not to start, back up or restore that the operator can put right, in one sentence. */
export class StartupError extends Error {}
