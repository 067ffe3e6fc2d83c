export { likelyRenames, type LikelyRename } from "./likely-renames";
export { matchById, matchByName } from "./match";
export type { Rename } from "./renames";
