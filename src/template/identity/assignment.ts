/**
 * For each row, the column that it gets in a matching of least total cost. There must be at least as many columns as
 * rows. The Hungarian method, by shortest augmenting paths, in O(rows² × columns).
 */
export function leastCostAssignment(costs: readonly (readonly number[])[]): number[] {
  const columnCount = costs[0]?.length ?? 0;
  // One more column, where each path starts.
  const root = columnCount;
  const owners = new Int32Array(columnCount + 1).fill(-1);
  const rowPrices = new Float64Array(costs.length);
  const columnPrices = new Float64Array(columnCount + 1);

  for (let row = 0; row < costs.length; row++) {
    const slack = new Float64Array(columnCount).fill(Infinity);
    const cameFrom = new Int32Array(columnCount);
    const reached = new Set<number>();
    let column = root;
    for (owners[root] = row; owners[column] !== -1;) {
      reached.add(column);
      const owner = owners[column];
      let next = -1;
      for (let other = 0; other < columnCount; other++) {
        if (reached.has(other)) continue;
        const reduced = costs[owner][other] - rowPrices[owner] - columnPrices[other];
        if (reduced < slack[other]) [slack[other], cameFrom[other]] = [reduced, column];
        if (next === -1 || slack[other] < slack[next]) next = other;
      }
      const step = slack[next];
      for (const seen of reached) {
        rowPrices[owners[seen]] += step;
        columnPrices[seen] -= step;
      }
      for (let other = 0; other < columnCount; other++) slack[other] -= step;
      column = next;
    }
    for (; column !== root; column = cameFrom[column]) owners[column] = owners[cameFrom[column]];
  }
  return costs.map((_, row) => owners.indexOf(row));
}
