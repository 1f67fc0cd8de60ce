// Where things stand on a line.

const TAB_WIDTH = 4;

/** How many columns text takes on one line. */
export function columnsIn(line: string): number {
  if (/^[ -~]*$/.test(line)) return line.length;
  return line.split("\t").reduce((width, part, index) => {
    const start = index === 0 ? 0 : width + TAB_WIDTH - (width % TAB_WIDTH);
    return start + [...part].length;
  }, 0);
}

/** Whether an indent reaches the column of a comment that follows `line`. Tabs do so by chance, unless that line has them too. */
export function reachesComment(indent: string, line: string): boolean {
  return columnsIn(indent) === columnsIn(line) && (!indent.includes("\t") || line.includes("\t"));
}
