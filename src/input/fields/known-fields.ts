import { isMissing } from '../cells/kinds';
import type { Column } from './columns';

type Tree = Map<string, Tree>;

const MOST_FIELDS = 10_000;

function covers(tree: Tree, value: object): boolean {
  for (const key in value) {
    const cell = (value as Record<string, unknown>)[key];
    const inner = tree.get(key);
    if (!inner) {
      if (!isMissing(cell) && !(typeof cell === 'object' && Object.keys(cell as object).length === 0)) return false;
    } else if (inner.size > 0 && typeof cell === 'object' && cell !== null && !covers(inner, cell)) return false;
  }
  return true;
}

/** The fields that a stream has had, so that a row with no others needs no second look. */
export class KnownFields {
  private tree: Tree = new Map();
  private count = 0;

  clear(): void {
    this.tree = new Map();
    this.count = 0;
  }

  add(columns: readonly Column[]): void {
    if (this.count > MOST_FIELDS) this.clear();
    for (const { keys, kinds } of columns) {
      if (kinds.size === 0) continue;
      let tree = this.tree;
      for (const key of keys) {
        let inner = tree.get(key);
        if (!inner) {
          tree.set(key, (inner = new Map()));
          this.count++;
        }
        tree = inner;
      }
    }
  }

  cover(row: object): boolean {
    return covers(this.tree, row);
  }
}
