/** The interface for files, over a record from path to text. */
export function memoryFiles(texts) {
  return {
    read: async (path) => texts[path],
    list: async (folder) => {
      const prefix = folder === "" ? "" : `${folder}/`;
      const below = Object.keys(texts).filter((path) => path.startsWith(prefix));
      return [...new Set(below.map((path) => path.slice(prefix.length).split("/")[0]))];
    },
  };
}
