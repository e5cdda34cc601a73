/** One position of a route, as a row. */
export interface Fix {
  readonly latitude: number;
  readonly longitude: number;
  /** As it was written, or a Date. */
  readonly time?: string | Date;
}
