import { readFileSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../base/errors';

type Export = (...args: (number | boolean)[]) => number;

/** See assembly/ for what each takes. Arrays are passed as byte offsets. */
type Exports = { readonly memory: WebAssembly.Memory } & Readonly<
  Record<
    | 'ceilingFor'
    | 'corridorBytes'
    | 'cutLeastSquares'
    | 'driftDraft'
    | 'extendLayers'
    | 'fillPointCosts'
    | 'lastRowOffset'
    | 'layerBytes'
    | 'leastSquaresBytes'
    | 'packDraft'
    | 'packLane'
    | 'pairBytes'
    | 'quadBytes'
    | 'sumRemovalCosts'
    | 'sumSections'
    | 'sweepBlocks'
    | 'tableOffset'
    | 'traceRanges'
    | 'warpBlock'
    | 'warpCorridor'
    | 'warpPair'
    | 'warpQuads'
    | 'warpScaledWindows'
    | 'warpWindow',
    Export
  >
>;

export const VALUE_BYTES = 8;
export const WORD_BYTES = 4;
const CACHE_LINE = 64;
const PAGE = 65536;
/** Offsets are signed 32-bit numbers. */
const MOST_BYTES = 2 ** 31 - PAGE;
/** Linear memory cannot shrink, so an instance that grew past this is let go after its job. */
const KEPT_BYTES = 16 * 2 ** 20;

/** An instance of the WebAssembly module, whose memory is used as a stack. */
export class Kernel {
  readonly run: Exports;
  /** Views of the whole memory. They are replaced when it grows, so none may be held across `reserve` or `allocate`. */
  values = new Float64Array(0);
  integers = new Int32Array(0);
  top = CACHE_LINE;

  constructor(module: WebAssembly.Module) {
    this.run = new WebAssembly.Instance(module).exports as Exports;
  }

  /** Room above the stack, valid until the next call that takes memory. */
  reserve(bytes: number): number {
    const missing = this.top + bytes - this.values.length * VALUE_BYTES;
    if (missing > 0) {
      if (this.top + bytes > MOST_BYTES) {
        throw new InputError(
          'The job needs more than 2 GB of memory. Use fewer or shorter sequences, or lower maxLength.',
        );
      }
      // Growing is slow, and pages cost nothing until they are touched, so it takes some to spare.
      const spare = Math.min(this.values.byteLength / 4, MOST_BYTES - this.top - bytes);
      this.run.memory.grow(Math.ceil((missing + spare) / PAGE));
      this.values = new Float64Array(this.run.memory.buffer);
      this.integers = new Int32Array(this.run.memory.buffer);
    }
    return this.top;
  }

  /** Room on the stack, valid until the enclosing `withKernel` returns. */
  allocate(bytes: number): number {
    const rounded = Math.ceil(bytes / CACHE_LINE) * CACHE_LINE;
    const at = this.reserve(rounded);
    this.top += rounded;
    return at;
  }

  write(values: Float64Array, at: number): number {
    this.values.set(values, at / VALUE_BYTES);
    return at;
  }

  push(values: Float64Array): number {
    return this.write(values, this.allocate(values.length * VALUE_BYTES));
  }

  pushIntegers(integers: Int32Array | readonly number[]): number {
    const at = this.allocate(integers.length * WORD_BYTES);
    const words = this.integers;
    if (integers instanceof Int32Array) words.set(integers, at / WORD_BYTES);
    else
      for (let index = 0, to = (at / WORD_BYTES) | 0; index < integers.length; index++) words[to++] = integers[index];
    return at;
  }

  pushZeros(bytes: number): number {
    const at = this.allocate(bytes);
    this.integers.fill(0, at / WORD_BYTES, (at + bytes) / WORD_BYTES);
    return at;
  }

  /** For short arrays, which a loop copies sooner than a view is made. */
  readInto(at: number, into: Float64Array): void {
    const { values } = this;
    for (let index = 0, from = (at / VALUE_BYTES) | 0; index < into.length; index++) into[index] = values[from++];
  }

  read(at: number, count: number): Float64Array {
    return this.values.slice(at / VALUE_BYTES, at / VALUE_BYTES + count);
  }
}

/** Null where the machine cannot run it. */
let compiled: WebAssembly.Module | null | undefined;
let current: Kernel | undefined;
let allowed = true;

function compiledModule(): WebAssembly.Module | null {
  if (compiled === undefined) {
    const bytes = readFileSync(path.join(__dirname, 'kernel.wasm'));
    compiled = typeof WebAssembly === 'object' && WebAssembly.validate(bytes) ? new WebAssembly.Module(bytes) : null;
  }
  return compiled;
}

export function simdAvailable(): boolean {
  return allowed && compiledModule() !== null;
}

/** Whether warping in this space runs on the kernel. Otherwise it takes the general path. */
export function runsOnKernel({ metric, power }: { readonly metric: unknown; readonly power: number }): boolean {
  const isKnown = metric === 'euclidean' || metric === 'manhattan' || metric === 'chebyshev' || metric === 'haversine';
  return isKnown && (power === 1 || power === 2) && simdAvailable();
}

/** Runs `work` as a machine without SIMD would, for tests and benchmarks. */
export function withoutSimd<T>(work: () => T): T {
  const before = allowed;
  allowed = false;
  try {
    return work();
  } finally {
    allowed = before;
  }
}

/** Lends the kernel to `work`, and frees what it allocates. Calls may nest. */
export function withKernel<T>(work: (kernel: Kernel) => T): T {
  const kernel = (current ??= new Kernel(compiledModule() as WebAssembly.Module));
  const { top } = kernel;
  try {
    return work(kernel);
  } finally {
    kernel.top = top;
    if (top === CACHE_LINE && kernel.values.length * VALUE_BYTES > KEPT_BYTES) current = undefined;
  }
}
