import { at, lastOf, partitionPoint } from "./lists.js";

/** Short enough that an insertion moves little, and long enough that there are few pages to count through. */
const PAGE_SIZE = 256;

/** A list that is cheap to insert into and remove from anywhere. */
export class PagedList<Value> {
  length = 0;
  readonly #pages: Value[][] = [];

  /** The value at an index. */
  get(index: number): Value | undefined {
    let offset = index;
    for (const page of this.#pages) {
      if (offset < page.length) return page[offset];
      offset -= page.length;
    }
    return undefined;
  }

  /** How many values `precedes` holds for, given that they all come first. */
  partitionPoint(precedes: (value: Value) => boolean): number {
    const pageIndex = partitionPoint(this.#pages, (page) => precedes(lastOf(page)));
    let index = partitionPoint(this.#pages[pageIndex] ?? [], precedes);
    for (let before = 0; before < pageIndex; before++) index += at(this.#pages, before).length;
    return index;
  }

  /** Puts a value in before an index. */
  insert(index: number, value: Value): void {
    if (this.length++ === 0) this.#pages.push([]);
    const [pageIndex, offset] = this.#find(index);
    const page = at(this.#pages, pageIndex);
    page.splice(offset, 0, value);
    if (page.length >= 2 * PAGE_SIZE) this.#pages.splice(pageIndex + 1, 0, page.splice(PAGE_SIZE));
  }

  /** Takes out the value at an index. */
  remove(index: number): void {
    const [pageIndex, offset] = this.#find(index);
    const page = at(this.#pages, pageIndex);
    page.splice(offset, 1);
    if (page.length === 0) this.#pages.splice(pageIndex, 1);
    this.length--;
  }

  #find(index: number): [page: number, offset: number] {
    let [page, offset] = [0, index];
    for (; page < this.#pages.length - 1 && offset >= at(this.#pages, page).length; page++) {
      offset -= at(this.#pages, page).length;
    }
    return [page, offset];
  }
}
