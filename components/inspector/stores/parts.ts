// One chunk, so that whatever has loaded one of these has them all.
export { ColumnSettings } from "./column-settings";
export { EnumStore } from "./enum-store";
export { RelationKeeping } from "./relation-keeping";
export { StoresDialog } from "./stores-dialog";
export { TableStore } from "./table-store";
