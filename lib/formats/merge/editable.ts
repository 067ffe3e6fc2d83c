import type { Format, Reader, Writer } from "../format";

export type EditableFormat = Format & { reader: Reader; write: Writer };

export function isEditable(format: Format | undefined): format is EditableFormat {
  return !!format?.reader && !!format.write && !format.generatesCode;
}
