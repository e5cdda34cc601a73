// Counts what is in a text without parsing it. Punctuation is the same in every encoding that we read, but for the
// zeros of UTF-16, so the bytes need no decoding. Each scan stops once a list has more than `enough` entries.

export interface TextExtent {
  /** The entries of the outermost list. */
  outermost: number;
  /** Those of the longest list within it. */
  longest: number;
  rows: number;
  cells: number;
}

type Scan = (bytes: Uint8Array, enough: number) => TextExtent;

const [TAB, LINE_FEED, RETURN, SPACE, QUOTE, COMMA, SLASH, COLON, SEMICOLON] = [9, 10, 13, 32, 34, 44, 47, 58, 59];
const [LESS, GREATER, QUESTION, BRACKET, BACKSLASH, END_BRACKET, UNDERSCORE] = [60, 62, 63, 91, 92, 93, 95];
const [BRACE, BAR, END_BRACE] = [123, 124, 125];
/** A header with so many clocks is that of a table with a day in each row, where every cell is a point. */
const CLOCKS_OF_A_DAY = 24;
const HEAD_LINES = 50;

const table: Scan = (bytes, enough) => {
  let [rows, cells, longest, separators, commas, colons, words] = [0, 0, 0, 0, 0, 0, 0];
  let [inWord, hasDays] = [false, false];
  for (let at = 0; at <= bytes.length; at++) {
    const code = at < bytes.length ? bytes[at] : LINE_FEED;
    if (code > SPACE) {
      if (!inWord && ++words > enough) return { outermost: rows, longest: words, rows, cells };
      inWord = true;
      if (code === COMMA) commas++;
      else if (code === COLON) colons++;
      else if (code === SEMICOLON || code === BAR) separators++;
    } else if (code === LINE_FEED || code === RETURN) {
      if (words === 0) continue;
      const width = Math.max(separators + 1, commas + 1, words);
      hasDays ||= rows < HEAD_LINES && colons >= CLOCKS_OF_A_DAY && colons > width / 2;
      cells += width;
      longest = Math.max(longest, width, hasDays ? cells - 2 * rows : 0);
      if (++rows > enough || longest > enough) break;
      separators = commas = colons = words = 0;
      inWord = false;
    } else if (code !== 0) {
      if (code === TAB) separators++;
      inWord = false;
    }
  }
  return { outermost: rows, longest, rows, cells };
};

const json: Scan = (bytes, enough) => {
  const outer: number[] = [];
  let [outermost, longest, rows, cells, entries] = [0, 0, 0, 0, 0];
  for (let at = 0; at < bytes.length; at++) {
    const code = bytes[at];
    if (code === QUOTE) {
      for (at++; at < bytes.length && bytes[at] !== QUOTE; at++)
        if (bytes[at] === BACKSLASH) at += bytes[at + 1] ? 1 : 2;
    } else if (code === COMMA) {
      cells++;
      if (outer.length <= 1) outermost = Math.max(outermost, ++entries);
      else longest = Math.max(longest, ++entries);
      if (entries > enough) break;
    } else if (code === BRACKET || code === BRACE) {
      rows++;
      // JSON lines have no commas between them.
      if (outer.length === 0) outermost = Math.max(outermost, ++entries);
      longest = Math.max(longest, outer.push(entries));
      if (entries > enough || longest > enough) break;
      entries = 1;
    } else if (code === END_BRACKET || code === END_BRACE) entries = outer.pop() ?? entries;
    // The quotes of JSON that was encoded twice.
    else if (code === BACKSLASH) at += bytes[at + 1] ? 1 : 2;
  }
  return { outermost, longest, rows, cells };
};

const markup: Scan = (bytes, enough) => {
  const outer: number[] = [];
  let [longest, cells, children, words] = [0, 0, 0, 0];
  for (let at = 0, inWord = false; at < bytes.length && longest <= enough; at++) {
    const code = bytes[at];
    if (code === LESS) {
      const first = bytes[at + 1] || bytes[at + 2];
      while (at < bytes.length && bytes[at] !== GREATER) at++;
      if (first === SLASH) children = outer.pop() ?? children;
      else if (first > QUESTION) {
        cells++;
        longest = Math.max(longest, ++children, outer.length);
        if ((bytes[at - 1] || bytes[at - 2]) !== SLASH) {
          outer.push(children);
          children = 0;
        }
      }
      words = 0;
    } else if (code > SPACE && !inWord) {
      // KML lists its points in one text.
      cells++;
      longest = Math.max(longest, ++words);
    }
    if (code !== 0) inWord = code > SPACE && code !== LESS;
  }
  return { outermost: 1, longest, rows: 0, cells };
};

const polylines: Scan = (bytes, enough) => {
  let [outermost, longest, numbers, cells] = [1, 0, 0, 0];
  for (let at = 0; at < bytes.length && longest <= enough; at++) {
    const code = bytes[at];
    if (code === LINE_FEED || code === COMMA) {
      outermost++;
      numbers = 0;
    } else if (code >= QUESTION && code < UNDERSCORE) {
      // That is the last digit of a number, and two numbers make a point.
      cells++;
      longest = Math.max(longest, ++numbers >> 1);
    }
  }
  return { outermost, longest, rows: cells / 2, cells };
};

export function textExtentOf(bytes: Uint8Array, enough: number, hasPolylines: boolean): TextExtent {
  // Past white space, byte-order marks, and the quote of JSON that was encoded twice.
  const start = Math.max(
    bytes.findIndex((code) => code > QUOTE && code <= END_BRACE),
    0,
  );
  const first = bytes[start];
  if (hasPolylines) return polylines(bytes, enough);
  if (first === BRACKET || first === BRACE) return json(bytes.subarray(start), enough);
  return first === LESS ? markup(bytes, enough) : table(bytes, enough);
}
