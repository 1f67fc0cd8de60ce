// Paths as cargo and uv treat them: by their text, without following links. They have forward slashes, and are
// either absolute or relative to one folder, which is `""`.

const ROOT = /^(?:[A-Za-z]:)?[/\\]+/;

/** A path from a folder, with no `.` or needless `..`. */
export function joinPath(folder: string, path: string): string {
  const whole = ROOT.test(path) || folder === "" ? path : `${folder}/${path}`;
  const root = ROOT.exec(whole)?.[0] ?? "";
  const names: string[] = [];
  for (const name of whole.slice(root.length).split(/[/\\]/)) {
    if (name === ".." && (names.length > 0 ? names.at(-1) !== ".." : root !== "")) names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  // Only a network share starts with two slashes, and a root that was joined to a name does not mean one.
  return (folder.endsWith("/") && whole !== path ? root.slice(0, -1) : root).replaceAll("\\", "/") + names.join("/");
}

/** The folder that a file or a folder is in. */
export function folderOf(path: string): string {
  return joinPath(path, "..");
}

/** A folder and those above it, as far as its path names them. */
export function foldersFrom(folder: string): string[] {
  const parent = folderOf(folder);
  return parent === folder || parent.endsWith("..") ? [folder] : [folder, ...foldersFrom(parent)];
}

/** Whether a path is a folder or inside it. */
export function isInFolder(path: string, folder: string): boolean {
  if (folder === "") return !/^\.\.(?:\/|$)/.test(path) && !ROOT.test(path);
  return path === folder || path.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}

/** The relative path from one folder to another. */
export function pathBetween(from: string, to: string): string {
  const [above = [], below = []] = [from, to].map((path) => path.split("/").filter((name) => name !== ""));
  let shared = 0;
  while (shared < above.length && above[shared] === below[shared]) shared++;
  return [...above.slice(shared).map(() => ".."), ...below.slice(shared)].join("/") || ".";
}
