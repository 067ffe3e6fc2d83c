import { parentPort, workerData } from "node:worker_threads";
import { rehearseOnPglite } from "./postgresql/rehearse";
import type { RehearsalRequest, ThreadMessage } from "./rehearsal";

const tell = (message: ThreadMessage): void => parentPort?.postMessage(message);

tell({ result: await rehearseOnPglite(workerData as RehearsalRequest, (stage) => tell({ stage })) });
