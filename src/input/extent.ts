// How large a payload is, found without parsing or copying it.
import { isBytes, isList, isRecord } from './cells/kinds';

export interface Extent {
  /** The entries of its longest list: a table's rows, a row's cells, an array's or an element's children. */
  longest: number;
  /** Those of the outermost list, where it is a batch. They do not count towards `longest`. */
  sequences: number;
  /** What reading it has to make. */
  rows: number;
  cells: number;
  characters: number;
}

type Characters = string | Uint8Array;

const [TAB, LINE_FEED, RETURN, SPACE, QUOTE, COMMA, SLASH, SEMICOLON] = [9, 10, 13, 32, 34, 44, 47, 59];
const [LESS, GREATER, BRACKET, BACKSLASH, END_BRACKET, BRACE, BAR, END_BRACE] = [60, 62, 91, 92, 93, 123, 124, 125];
const UNDERSCORE = 95;
const DEEPEST_WRAPPING = 8;
const MOST_VISITS = 5_000_000;
/** Scanning more would itself hold everything up, and no heap could read so much. */
const LONGEST_SCAN = 300_000_000;
/** A shorter text costs about as much as a row. */
const SHORT_TEXT = 256;

/** Punctuation is the same in every encoding that we read, but for the zeros of UTF-16. So bytes need no decoding. */
const codeAt = (text: Characters, at: number): number => (typeof text === 'string' ? text.charCodeAt(at) : text[at]);

/** Counts a payload's entries, and stops as soon as a list has more than `enough`. */
class Measure implements Extent {
  longest = 0;
  sequences = 0;
  rows = 0;
  cells = 0;
  characters = 0;
  private visits = 0;

  constructor(
    private readonly enough: number,
    private readonly hasPolylines: boolean,
  ) {}

  value(value: unknown, depth: number, isBatch = false): void {
    if (typeof value === 'string') return this.text(value, isBatch);
    if (typeof value !== 'object' || depth > DEEPEST_WRAPPING) return;
    if (this.longest > this.enough || this.visits++ > MOST_VISITS) return;
    if (isList(value)) this.list(value, depth, isBatch);
    else if (isBytes(value)) {
      const isView = ArrayBuffer.isView(value);
      this.text(
        isView ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : new Uint8Array(value),
        isBatch,
      );
    } else if (isRecord(value)) {
      if (value.type === 'Buffer' && Array.isArray(value.data)) return this.text(Uint8Array.from(value.data), isBatch);
      let keys = 0;
      for (const key in value) {
        if (++keys > this.enough) break;
        if (typeof value[key] === 'object') this.value(value[key], depth + 1, isBatch && key === 'features');
      }
      this.count(keys);
    }
  }

  private count(entries: number, isBatch = false): void {
    if (isBatch) this.sequences = Math.max(this.sequences, entries);
    else if (entries > this.longest) this.longest = entries;
  }

  private list(list: ArrayLike<unknown>, depth: number, isBatch: boolean): void {
    this.count(list.length, isBatch);
    if (this.longest > this.enough || typeof list[0] === 'number') return void (this.cells += list.length / 8);
    for (let at = 0; at < list.length && this.visits++ < MOST_VISITS; at++) {
      const entry = list[at];
      if (typeof entry === 'string' ? entry.length > SHORT_TEXT : isBatch || at === 0 || !isRecord(entry)) {
        this.value(entry, depth + 1);
      }
    }
  }

  private text(text: Characters, isBatch: boolean): void {
    this.characters += text.length;
    const end = Math.min(text.length, LONGEST_SCAN);
    let start = 0;
    // Past white space, byte-order marks, and the quote of JSON that was encoded twice.
    while (start < end && (codeAt(text, start) <= QUOTE || codeAt(text, start) > END_BRACE)) start++;
    const first = codeAt(text, start);
    if (this.hasPolylines) this.polylines(text, start, end, isBatch);
    else if (first === LESS) this.markup(text, start, end);
    else if (first === BRACKET || first === BRACE) this.json(text, start, end, isBatch);
    else this.table(text, start, end, isBatch);
  }

  private table(text: Characters, start: number, end: number, isBatch: boolean): void {
    const { enough } = this;
    let [lines, separators, commas, words, isBlank, inWord] = [0, 0, 0, 0, true, false];
    for (let at = start; at <= end; at++) {
      const code = at < end ? codeAt(text, at) : LINE_FEED;
      if (code > SPACE) {
        if (code === COMMA) commas++;
        else if (code === SEMICOLON || code === BAR) separators++;
        if (!inWord) words++;
        inWord = true;
        isBlank = false;
        if (words <= enough && separators <= enough && commas <= enough) continue;
      } else if (code !== LINE_FEED && code !== RETURN) {
        if (code === TAB) separators++;
        if (code !== 0) inWord = false;
        continue;
      }
      const cells = Math.max(separators + 1, commas + 1, words);
      this.count(cells);
      this.cells += cells;
      if (!isBlank) lines++;
      if (cells > enough || (lines > enough && !isBatch)) break;
      separators = commas = words = 0;
      isBlank = true;
      inWord = false;
    }
    this.rows += lines;
    this.count(lines, isBatch);
  }

  private json(text: Characters, start: number, end: number, isBatch: boolean): void {
    const outer: number[] = [];
    let [entries, inString, escaped] = [0, false, false];
    for (let at = start; at < end && this.longest <= this.enough; at++) {
      const code = codeAt(text, at);
      if (inString) {
        if (code === 0) continue;
        inString = escaped || code !== QUOTE;
        escaped = !escaped && code === BACKSLASH;
      } else if (code === COMMA) {
        this.cells++;
        this.count(++entries, isBatch && outer.length <= 1);
      } else if (code === BRACKET || code === BRACE) {
        this.rows++;
        // JSON lines have no commas between them.
        if (outer.length === 0) this.count(++entries, isBatch);
        this.count(outer.push(entries));
        entries = 1;
      } else if (code === END_BRACKET || code === END_BRACE) entries = outer.pop() ?? entries;
      else if (code === BACKSLASH) at++;
      else inString = code === QUOTE;
    }
  }

  private polylines(text: Characters, start: number, end: number, isBatch: boolean): void {
    let [numbers, lines] = [0, 1];
    for (let at = start; at < end && this.longest <= this.enough; at++) {
      const code = codeAt(text, at);
      if (code === LINE_FEED || code === COMMA) [numbers, lines] = [0, lines + 1];
      // The last digit of each number is below the underscore, and two numbers make a point.
      else if (code > GREATER && code < UNDERSCORE && ++numbers % 2 === 0) {
        this.count(numbers / 2);
        this.rows++;
      }
    }
    this.count(lines, isBatch);
  }

  private markup(text: Characters, start: number, end: number): void {
    const outer: number[] = [];
    let [children, words, previous, inTag, isOpening] = [0, 0, 0, false, false];
    for (let at = start; at < end && this.longest <= this.enough; at++) {
      const code = codeAt(text, at);
      if (code === 0) continue;
      if (code === LESS) inTag = true;
      else if (previous === LESS) {
        words = 0;
        isOpening = code > GREATER + 1;
        if (code === SLASH) children = outer.pop() ?? children;
        else if (isOpening) this.count(++children);
        if (isOpening) this.cells++;
      } else if (inTag && code === GREATER) {
        inTag = false;
        if (isOpening && previous !== SLASH) {
          this.count(outer.push(children));
          children = 0;
        }
      } else if (!inTag && code > SPACE && previous <= SPACE) {
        // KML lists its points in one text.
        this.count(++words);
        this.cells++;
      }
      previous = code;
    }
  }
}

/** The counts are rough, and are cut short once a list has more than `enough` entries. */
export function extentOf(payload: unknown, enough: number, isBatch: boolean, hasPolylines: boolean): Extent {
  const measure = new Measure(enough, hasPolylines);
  measure.value(payload, 0, isBatch);
  return measure;
}
