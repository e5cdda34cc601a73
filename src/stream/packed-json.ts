// JSON as compressed text: a fifth of its size in memory, where it is shared with the saved state.
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import * as v from 'valibot';

export const packJson = (value: unknown): string => deflateRawSync(JSON.stringify(value)).toString('base64');

/** Throws unless `packJson` made the text. */
export const unpackJson = (text: string): unknown => JSON.parse(inflateRawSync(Buffer.from(text, 'base64')).toString());

/** Unpacks stored text. Damage gives `undefined`, for the next schema to refuse. */
export const packedJson: v.GenericSchema<string, unknown> = v.pipe(
  v.string(),
  v.transform((text) => {
    try {
      return unpackJson(text);
    } catch {
      return undefined;
    }
  }),
);
