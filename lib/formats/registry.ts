import { apsorcFormat, strictApsorcFormat } from "./apsorc";
import { designFormat } from "./design";
import type { Format } from "./format";

/** Content is tried against the readers in this order. */
export const formats: readonly Format[] = [designFormat, apsorcFormat, strictApsorcFormat];

export function findFormat(id: string): Format | undefined {
  return formats.find((format) => format.id === id);
}
