import { expose } from "comlink";
import { readWorkload } from "@/lib/advisor/workload/read-workload";

export const api = { readWorkload };

expose(api);
