import { textsOf, type Translate } from '../../shared/editor/dom';

const catalog = textsOf('dtw-sidebar');

export const text: Translate = (key, values) => catalog(`sidebar.${key}`, values);

export const formatNumber = (value: number): string =>
  value.toLocaleString(
    undefined,
    Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
  );
