// Tests run the bundled command and worker threads, which must not be older than their sources.
export { buildNode as setup } from "./steps.js";
