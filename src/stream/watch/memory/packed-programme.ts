import * as v from 'valibot';
import { loadTemplates } from '../../../template/load';
import type { Template } from '../../../template/template';
import { natural } from './cycle';
import { type Kind, kindOfTemplate } from './kinds';
import { packJson, unpackJson } from '../../packed-json';

export type Programme = Template & { readonly id: number };

export interface PackedProgramme {
  readonly id: number;
  readonly count: number;
  readonly packed: string;
}

/** What a running cycle needs of a programme with every reading. */
export interface Summary {
  readonly id: number;
  readonly kind: Kind;
  readonly seconds?: number;
  readonly phases: number;
}

export function summaryOf(programme: Programme): Summary {
  const { id, seconds, phases } = programme;
  return { id, kind: kindOfTemplate(programme), seconds: seconds?.mean, phases: phases.length };
}

export function packProgramme(programme: Programme): PackedProgramme {
  const { id, count } = programme;
  return { id, count, packed: packJson(programme) };
}

/** It was checked when it was learned, imported or restored. */
export const unpackProgramme = ({ packed }: PackedProgramme): Programme => unpackJson(packed) as Programme;

function unpacks(programme: PackedProgramme): boolean {
  try {
    const [{ id, count }] = loadTemplates(unpackProgramme(programme));
    return id === programme.id && count === programme.count;
  } catch {
    return false;
  }
}

export const packedProgramme = v.pipe(v.object({ id: natural, count: natural, packed: v.string() }), v.check(unpacks));
