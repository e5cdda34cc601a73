declare module 'dtw' {
  export default class Dtw {
    compute(a: number[], b: number[]): number;
  }
}

declare module 'dynamic-time-warping' {
  export default class DynamicTimeWarping {
    constructor(a: number[], b: number[], cost: (a: number, b: number) => number);
    getDistance(): number;
  }
}
