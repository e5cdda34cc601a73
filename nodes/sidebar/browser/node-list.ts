/** In the order of interest, for when the user has selected none. */
const TYPES = ['dtw-watch', 'dtw-mean', 'dtw-k-cluster', 'dtw-distance', 'dtw-find', 'dtw-simplify', 'dtw-segment'];
const INSTANCE = 'subflow:';

export interface ListedNode {
  /** The runtime's: within a subflow, the ids of the instances around it and its own, joined by dashes. */
  readonly id: string;
  readonly label: string;
  /** The instances around it, outermost first, and then itself. */
  readonly path: readonly EditorNode[];
}

const subflowOf = ({ type }: EditorNode): string | undefined =>
  type.startsWith(INSTANCE) ? type.slice(INSTANCE.length) : undefined;

function labelOf(node: EditorNode): string {
  const subflow = subflowOf(node);
  return (
    node.name || (subflow ? (RED.nodes.subflow(subflow)?.name ?? '') : RED.nodes.getType(node.type).paletteLabel())
  );
}

/** The nodes of the flow on show, also those within its subflows. A subflow's own tab has them once for each instance. */
export function nodesInView(): ListedNode[] {
  const byFlow = new Map<string | undefined, EditorNode[]>();
  RED.nodes.eachNode((node) => {
    if (TYPES.includes(node.type) || subflowOf(node)) byFlow.set(node.z, [...(byFlow.get(node.z) ?? []), node]);
  });
  const within = (flow: string | undefined, around: EditorNode[]): EditorNode[][] =>
    (byFlow.get(flow) ?? []).flatMap((node) => {
      if (around.includes(node)) return [];
      return subflowOf(node) ? within(subflowOf(node), [...around, node]) : [[...around, node]];
    });
  const active = RED.workspaces.active();
  const rankOf = (path: EditorNode[]): number => TYPES.indexOf(path[path.length - 1].type);
  return [...byFlow.keys()]
    .filter((flow) => flow !== undefined && !RED.nodes.subflow(flow))
    .flatMap((flow) => within(flow, []))
    .filter((path) => path.some(({ z }) => z === active))
    .sort((a, b) => rankOf(a) - rankOf(b))
    .map((path) => ({ id: path.map(({ id }) => id).join('-'), label: path.map(labelOf).join(' › '), path }));
}
