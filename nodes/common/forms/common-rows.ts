// The rows that several nodes' forms share.
import { fitOptions, meanOptions, spaceOptions } from '../../../src/options/algorithms';
import { formatOptions } from '../../../src/options/format';
import { expiryOptions, inputOptions, stateOptions } from '../../../src/options/input';
import { textOption } from '../../../src/options/option';
import { readingOptions } from '../../../src/options/reading';
import { assertWindowFits, windowOptions, type WindowSettings } from '../../../src/options/window';
import { fromTemplate, listOf, messagePath } from './controls';
import { type Row, rowsOf, type Values } from './field';
import { fieldList } from './field-list';

const text = textOption(undefined);

export const nameRow: Row = [{ name: 'name', option: text }];
export const formatRows = rowsOf(formatOptions, ['format']);
export const lengthRows = rowsOf(meanOptions, ['maxLength']);
export const fitRows = rowsOf(fitOptions, ['fit'], { initial: 'usual' });
export const unitRows = rowsOf(meanOptions, ['unit']);
const power = { control: listOf(() => ['2', '1']) };
export const spaceRows = [...rowsOf(spaceOptions, ['metric', 'normalize']), ...rowsOf(spaceOptions, ['power'], power)];
export const expiryRows = rowsOf(expiryOptions, ['idleSeconds']);

export const messageRows = (['property', 'groupBy'] as const).flatMap((name) =>
  rowsOf(inputOptions, [name], {
    control: messagePath,
    check: (settings: Values) => RED.utils.normalisePropertyExpression(String(settings[name])),
  }),
);
export const inputRows = [...messageRows, ...rowsOf(inputOptions, ['input'])];

/** The runtime asks Luxon, which is too large to bundle for this. It knows the browser's zones, and these. */
const LUXON_ZONES = /^(default|local|system|utc[+-]\d\d?(:\d\d)?)$/i;

function assertZone({ timeZone }: { timeZone?: string }): void {
  if (timeZone && !LUXON_ZONES.test(timeZone)) new Intl.DateTimeFormat('en', { timeZone });
}

/** The one setting that a real device may need, so it comes first in every form. */
export const [valueRow] = rowsOf(readingOptions, ['valueFields'], { control: fieldList });

export const readingRows = [
  ...rowsOf(readingOptions, ['timeField', 'timeFormat']),
  ...rowsOf(readingOptions, ['timeZone'], { check: assertZone }),
  ...rowsOf(readingOptions, ['decimal', 'encoding', 'missing']),
];

export const engineRow: Row = [{ name: 'engine', option: text, control: fromTemplate, configType: 'dtw-engine' }];
export const runningRows = [
  ...rowsOf(stateOptions, ['store'], { control: listOf(() => RED.settings.context?.stores ?? []) }),
  engineRow,
];

const sized = { when: { window: ['count', 'time'] }, wordedBy: 'window', secondsWhen: { window: ['time'] } };

export const windowRow: Row = [
  ...rowsOf(windowOptions, ['windowSize'], {
    ...sized,
    check: ({ window, windowSize }: WindowSettings) => assertWindowFits({ window, windowSize } as WindowSettings),
  }),
  ...rowsOf(windowOptions, ['window']),
].flat();

export const windowRows = [
  ...rowsOf(windowOptions, ['windowStep'], { ...sized, check: assertWindowFits }),
  ...rowsOf(windowOptions, ['windowTime'], { when: { window: ['time'] } }),
  ...rowsOf(windowOptions, ['latenessSeconds'], { when: { window: ['time'], windowTime: ['event'] } }),
  ...expiryRows,
];

export const searchRows = [
  ...rowsOf(meanOptions, ['effort', 'proof']),
  ...rowsOf(meanOptions, ['costPower'], power),
  ...rowsOf(meanOptions, ['budget', 'seed']),
];
