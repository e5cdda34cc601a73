import { InputError } from '../../src/base/errors';
import { type Command, correct, type Undo } from '../../src/stream/watch/commands';
import type { Watcher } from '../../src/stream/watch/watcher';
import type { Template } from '../../src/template/template';
import type { Host } from '../common/lifecycle/behaviour';

const MOST_UNDOS = 20;

/** Carries out commands, from messages and from the sidebar alike, and remembers how to take them back. */
export class Corrections {
  private readonly undos = new Map<string, { readonly action: Command['action']; readonly undo: Undo }[]>();

  constructor(
    private readonly host: Host,
    private readonly watcher: Watcher,
  ) {}

  /** What "undo" would take back. */
  latestOf(topic: string): Command['action'] | undefined {
    return this.undos.get(topic)?.at(-1)?.action;
  }

  /** Settles once the command has been learned from, with the topic's templates as they are then. */
  async carryOut(topic: string, command: Command): Promise<Template[]> {
    const { watcher, host } = this;
    if (!watcher.find(topic) && command.action !== 'import')
      throw new InputError(host.RED._('error.unknownTopic', { topic: JSON.stringify(topic) }));
    return new Promise((resolve, reject) => {
      watcher.inTurn(topic, (machine) => {
        try {
          if (command.action === 'undo') this.undo(topic);
          else if (command.action !== 'export') {
            const done = { action: command.action, undo: correct(machine, command) };
            this.undos.set(topic, [...(this.undos.get(topic) ?? []), done].slice(-MOST_UNDOS));
          }
        } catch (error) {
          reject(error);
        }
      });
      watcher.inTurn(topic, ({ programmes }) => {
        resolve(programmes.exported());
        host.refreshStatus();
      });
    });
  }

  forget(topic: string): void {
    this.undos.delete(topic);
  }

  private undo(topic: string): void {
    const latest = this.undos.get(topic)?.pop();
    if (!latest) throw new InputError(this.host.RED._('error.nothingToUndo'));
    latest.undo();
  }
}
