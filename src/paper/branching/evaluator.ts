import type { Problem } from '../../fit/problem';
import { type RowStack, withRowStack } from '../../kernel';
import type { Vertex } from './region';

// Work that is not a cell of a table, in cells' worth of time. Without these a budget would mean little on tiny inputs.
const ROW_OVERHEAD = 400;
const POINT_COST = 4;

/** Warps every sequence onto lists of stand-ins for vertices, and keeps what the next list is likely to need again. */
export class Evaluator {
  private readonly stacked: Vertex[] = [];
  private readonly owners: Vertex[] = [];
  private readonly pointCosts: Float64Array;
  private readonly warpingCosts: Float64Array;
  private nextSlot = 0;

  constructor(
    private readonly problem: Problem,
    private readonly stack: RowStack,
  ) {
    this.pointCosts = new Float64Array(stack.size);
    this.warpingCosts = new Float64Array(problem.series.length);
  }

  private slotOf(vertex: Vertex): number {
    const { stack, problem } = this;
    if (this.owners[vertex.slot] === vertex) return vertex.slot;
    problem.work.spend(ROW_OVERHEAD + POINT_COST * vertex.effort * stack.points.length);
    // Zeros are lower bounds too, and cost nothing when the budget would not cover the real ones.
    if (problem.work.exhausted && vertex.effort > 1) this.pointCosts.fill(0);
    else vertex.fillCosts(stack.points, this.pointCosts);
    vertex.slot = this.nextSlot;
    this.nextSlot = (this.nextSlot + 1) % stack.slotCount;
    this.owners[vertex.slot] = vertex;
    stack.store(vertex.slot, this.pointCosts);
    return vertex.slot;
  }

  /** Each sequence's warping cost. The array is overwritten by the next call. */
  costsTo(vertices: readonly Vertex[]): Float64Array {
    const { stack, stacked } = this;
    let depth = 0;
    while (depth < vertices.length && stacked[depth] === vertices[depth]) depth++;
    this.problem.work.spend(ROW_OVERHEAD + (vertices.length - depth) * stack.size);
    if (depth < vertices.length) stacked.length = depth;
    for (; depth < vertices.length; depth++) {
      stack.advance(depth, this.slotOf(vertices[depth]));
      stacked.push(vertices[depth]);
    }
    stack.readCosts(vertices.length, this.warpingCosts);
    return this.warpingCosts;
  }
}

export function withEvaluator<T>(problem: Problem, use: (evaluator: Evaluator) => T): T {
  return withRowStack(problem, problem.maxLength, (stack) => use(new Evaluator(problem, stack)));
}
