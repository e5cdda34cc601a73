import type { ConnectionOptions } from 'node:tls';
import type { Node, NodeAPI, NodeDef } from 'node-red';
import { asError, OptionError } from '../../src/base/errors';
import type { Engine } from '../../src/engine/engine';
import { QueueEngine } from '../../src/engine/queue/queue-engine';
import { ThreadEngine } from '../../src/engine/thread-engine';
import { engineOptions, type EngineSettings } from '../../src/options/engine';
import { resolveOptions } from '../../src/options/option';
import type { EngineNode } from '../common/lifecycle/engine-lease';

type EngineConfig = NodeDef & { readonly tls?: string };

interface TlsNode extends Node {
  readonly valid: boolean;
  addTLSOptions(options: ConnectionOptions): ConnectionOptions;
}

export = function register(RED: NodeAPI): void {
  function tlsOf({ tls }: EngineConfig): ConnectionOptions | undefined {
    if (!tls) return undefined;
    const node = RED.nodes.getNode(tls) as TlsNode | null;
    if (!node?.valid) throw new OptionError(RED._('error.badTls'));
    return node.addTLSOptions({});
  }

  function construct(this: Node<{ password: unknown }>, config: EngineConfig): void {
    RED.nodes.createNode(this, config);
    const users = new Set<() => void>();
    let opened: { engine: Engine; limits: EngineSettings } | undefined;

    const open = (): NonNullable<typeof opened> => {
      const settings = resolveOptions(engineOptions, config);
      if (settings.runOn === 'threads') return { engine: new ThreadEngine(settings), limits: settings };
      const password = this.credentials?.password as string | undefined;
      const listener = {
        onChange: () => users.forEach((onChange) => onChange()),
        onTrouble: (cause: string) => this.warn(RED._('warning.redis', { cause })),
      };
      return { engine: new QueueEngine({ ...settings, password, tls: tlsOf(config) }, listener), limits: settings };
    };

    // Each node that uses the engine shows a fault in its config, and one that none uses connects to nothing.
    const lease: EngineNode['lease'] = (onChange) => {
      try {
        opened ??= open();
      } catch (cause) {
        throw new OptionError(RED._('error.badEngine', { cause: asError(cause).message }), { cause });
      }
      users.add(onChange);
      return { ...opened, release: async () => void users.delete(onChange) };
    };

    Object.assign(this, { lease });

    this.on('close', (_removed: boolean, done: () => void) => {
      Promise.resolve(opened?.engine.close())
        .catch((error: unknown) => this.error(error))
        .finally(done);
    });
  }

  RED.nodes.registerType('dtw-engine', construct, { credentials: { password: { type: 'password' } } });
};
