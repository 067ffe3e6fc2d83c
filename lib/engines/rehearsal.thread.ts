import { parentPort, workerData } from "node:worker_threads";
import type { RehearsalRequest, ThreadMessage } from "./rehearsal";

const tell = (message: ThreadMessage): void => parentPort?.postMessage(message);

const request = workerData as RehearsalRequest;
const rehearseOn =
  request.migration.dialect === "sqlite"
    ? (await import("./sqlite/rehearse")).rehearseOnSqlite
    : (await import("./postgresql/rehearse")).rehearseOnPglite;

tell({ result: await rehearseOn(request, (stage) => tell({ stage })) });
