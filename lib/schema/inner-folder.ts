/** Whether the path leads nowhere but down from where it starts, on any system. The empty path stays there. */
export function isInnerFolder(path: string): boolean {
  return path === "" || path.split("/").every((step) => !/^\.*$|[\\:\p{Cc}]/u.test(step));
}
