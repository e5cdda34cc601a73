// Loaded on first use: with the locale data that it pulls in, Luxon alone adds over 10 MB to an idle process.
/* eslint-disable @typescript-eslint/no-require-imports */
import type * as Luxon from 'luxon';
import type * as Papa from 'papaparse';
import type * as Sax from 'sax';

let loadedLuxon: typeof Luxon | undefined;

export function luxon(): typeof Luxon {
  return (loadedLuxon ??= require('luxon') as typeof Luxon);
}

export function papaparse(): typeof Papa {
  return require('papaparse') as typeof Papa;
}

export function sax(): typeof Sax {
  return require('sax') as typeof Sax;
}
