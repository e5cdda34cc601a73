// The user's corrections to what a machine has learned.
import * as v from 'valibot';
import { describeValue, InputError } from '../../base/errors';
import { loadTemplates } from '../../template/load';
import type { Machine } from './machine';
import type { Cycle } from './memory/cycle';
import { packProgramme } from './memory/packed-programme';

const LONGEST_NAME = 80;
const MOST_IMPORTED = 32;

const cycleNumber = v.optional(v.pipe(v.union([v.number(), v.string()]), v.transform(Number), v.safeInteger()));
/** An id or a name. */
const programme = v.union([v.number(), v.string()]);

const commandSchema = v.variant('action', [
  v.object({
    action: v.literal('name'),
    name: v.pipe(v.string(), v.trim(), v.maxLength(LONGEST_NAME)),
    programme: v.optional(programme),
    cycle: cycleNumber,
  }),
  v.object({ action: v.picklist(['sound', 'faulty']), cycle: cycleNumber }),
  v.object({ action: v.literal('forget'), cycle: cycleNumber, programme: v.optional(programme) }),
  v.object({ action: v.literal('merge'), programme, into: programme }),
  v.object({ action: v.literal('import'), templates: v.unknown() }),
  v.object({ action: v.literal('export') }),
  v.object({ action: v.literal('undo') }),
]);
export type Command = v.InferOutput<typeof commandSchema>;
export type Correction = Exclude<Command, { action: 'export' | 'undo' }>;

/** Takes a correction back. */
export type Undo = () => void;

export function readCommand(value: unknown): Command {
  const result = v.safeParse(commandSchema, typeof value === 'string' ? { action: value } : value, {
    abortEarly: true,
  });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = v.getDotPath(issue) ?? 'action';
  const expected = path === 'action' ? ' It must be name, sound, faulty, forget, merge, undo, export or import.' : '';
  const tooLong = issue.type === 'max_length' ? ` It may have ${LONGEST_NAME} characters.` : '';
  throw new InputError(`The command's ${path} cannot be ${describeValue(issue.input)}.${expected}${tooLong}`);
}

/** Absent: the last that finished. */
function cycleIn({ history }: Machine, number: number | undefined): Cycle {
  const cycle = history.find(number ?? history.latest);
  if (cycle) return cycle;
  throw new InputError(number === undefined ? 'No cycle has finished yet.' : `The history has no cycle ${number}.`);
}

/** The id that the user knows it by. */
function programmeIn(machine: Machine, given: number | string | undefined, cycle?: number): number {
  const { programmes } = machine;
  const wanted = given ?? cycleIn(machine, cycle).programme;
  const { current } = programmes;
  const found =
    current.find(({ id }) => programmes.nameOf(id) === wanted) ?? current.find(({ id }) => id === Number(wanted));
  if (found) return programmes.shownId(found.id);
  const known = [...new Set(current.map(({ id }) => describeValue(programmes.nameOf(id))))].join(', ');
  const missing =
    wanted === null ? 'The cycle belongs to no programme yet' : `There is no programme ${describeValue(wanted)}`;
  throw new InputError(`${missing}.${known && ` There are ${known}.`}`);
}

function mark(machine: Machine, number: number | undefined, word: 'sound' | 'faulty'): Undo {
  const { run, history, programmes, state } = machine;
  const { first } = programmes.knowledge;
  const isRunning = run !== undefined && run.state.cycle === number;
  const {
    cycle,
    programme: id = null,
    mark: before,
  } = isRunning ? { ...run.state, programme: null } : cycleIn(machine, number);
  const set = (to: Cycle['mark']): void => {
    const finished = history.find(cycle);
    if (finished) history.put([{ ...finished, mark: to }]);
    else if (machine.run?.state.cycle === cycle) machine.run.state.mark = to;
    machine.markStale();
  };
  set(word);
  if (word === 'faulty') return () => set(before);
  if (cycle === state.count) state.trouble = undefined;
  if (id === null || !state.drift[id]?.told) return () => set(before);
  // The change is accepted, so drift counts from here.
  const drift = state.drift[id];
  state.drift[id] = { count: 0, told: false };
  programmes.change({ first: first.filter((template) => template.id !== id) });
  return () => {
    state.drift[id] = drift;
    programmes.change({ first });
    set(before);
  };
}

function forget(machine: Machine, command: Extract<Command, { action: 'forget' }>): Undo {
  const { history, programmes } = machine;
  const id = command.programme === undefined ? undefined : programmeIn(machine, command.programme);
  const isMeant = (other: number | null): boolean => other !== null && programmes.shownId(other) === id;
  const gone =
    id === undefined ? [cycleIn(machine, command.cycle)] : history.cycles.filter((cycle) => isMeant(cycle.programme));
  const { imported, first } = programmes.knowledge;
  history.remove(gone);
  programmes.change({ imported: imported.filter((template) => !isMeant(template.id)) });
  machine.markStale();
  return () => {
    history.put(gone);
    programmes.change({ imported, first });
    machine.markStale();
  };
}

/** Throws an InputError, and then changes nothing. */
export function correct(machine: Machine, command: Correction): Undo {
  const { programmes } = machine;
  const { names, merged, imported } = programmes.knowledge;
  switch (command.action) {
    case 'sound':
    case 'faulty':
      return mark(machine, command.cycle, command.action);
    case 'forget':
      return forget(machine, command);
    case 'name': {
      const id = programmeIn(machine, command.programme, command.cycle);
      const others = Object.entries(names).filter(([key]) => Number(key) !== id);
      programmes.change({ names: Object.fromEntries(command.name ? [...others, [id, command.name]] : others) });
      return () => programmes.change({ names });
    }
    case 'merge': {
      const [from, into] = [command.programme, command.into].map((each) => programmeIn(machine, each));
      if (from === into) throw new InputError('A programme cannot be merged with itself.');
      const moved = Object.entries(merged).map(([id, target]) => [id, target === from ? into : target]);
      programmes.change({ merged: { ...Object.fromEntries(moved), [from]: into } });
      return () => programmes.change({ merged });
    }
    case 'import': {
      const loaded = loadTemplates(command.templates);
      if (loaded.length > MOST_IMPORTED) throw new InputError(`At most ${MOST_IMPORTED} templates can be imported.`);
      const ids = programmes.current.map(({ id }) => id);
      const templates = loaded.map((template) => ({ ...template, id: ids[ids.push(programmes.freeId(ids)) - 1] }));
      if (templates.some(({ options, seconds }) => options.metric === 'custom' || !seconds))
        throw new InputError(
          'Only templates that were learned with times, and with a built-in metric, can be watched by.',
        );
      const named = templates.flatMap(({ id, name }) => (name ? [[id, name.slice(0, LONGEST_NAME)]] : []));
      programmes.change({
        imported: templates.map(packProgramme),
        names: { ...names, ...Object.fromEntries(named) },
      });
      return () => programmes.change({ imported, names });
    }
  }
}
