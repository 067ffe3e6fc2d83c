// Types only, so that importing the model never loads Zod. The runtime schemas are in the files named here.
export type * from "./column";
export type * from "./common";
export type * from "./constraints";
export type * from "./design";
export type * from "./layout";
export type * from "./review-notes";
export type * from "./stack";
export type * from "./store-objects";
export type * from "./table";
