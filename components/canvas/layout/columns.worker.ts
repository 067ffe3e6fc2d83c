import type { Point } from "@/lib/schema/model";
import { inColumns, type ColumnsRequest } from "./columns";

/** How much is done, from 0 to 1, and at last the result. */
export type ColumnsMessage = number | Point[];

const send = (message: ColumnsMessage): void => postMessage(message);

addEventListener("message", ({ data }: MessageEvent<ColumnsRequest>) => send(inColumns(data, send)));
