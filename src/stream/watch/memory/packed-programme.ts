// A template as compressed text: a fifth of its size in memory, and shared with the saved state.
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import * as v from 'valibot';
import { loadTemplates } from '../../../template/load';
import type { Template } from '../../../template/template';
import { natural } from './cycle';

export type Programme = Template & { readonly id: number };

export interface PackedProgramme {
  readonly id: number;
  readonly count: number;
  readonly packed: string;
}

export function packProgramme(programme: Programme): PackedProgramme {
  const { id, count } = programme;
  return { id, count, packed: deflateRawSync(JSON.stringify(programme)).toString('base64') };
}

const inflated = ({ packed }: PackedProgramme): string => inflateRawSync(Buffer.from(packed, 'base64')).toString();

/** It was checked when it was learned, imported or restored. */
export const unpackProgramme = (programme: PackedProgramme): Programme => JSON.parse(inflated(programme)) as Programme;

function unpacks(programme: PackedProgramme): boolean {
  try {
    const [{ id, count }] = loadTemplates(inflated(programme));
    return id === programme.id && count === programme.count;
  } catch {
    return false;
  }
}

export const packedProgramme = v.pipe(v.object({ id: natural, count: natural, packed: v.string() }), v.check(unpacks));
