// What each of the sidebar's routes does with a running node.
import * as v from 'valibot';
import { InputError } from '../../../src/base/errors';
import type { Inspector } from '../../common/views/inspector';
import { reportOnUpload } from './watch/preview';

/** The query or the body, with the path's parameters. */
export type Given = Readonly<Record<string, unknown>>;

export interface Route {
  readonly method: 'get' | 'post';
  /** Under dtw/nodes/ID. */
  readonly path: string;
  readonly permission: 'dtw.read' | 'dtw.write';
  /** Of the inspector. A node that lacks it does not have the route. */
  readonly needs: keyof Inspector;
  readonly takesTopic?: boolean;
  answer(node: Required<Inspector>, given: Given & { readonly topic: string; readonly upload: string }): unknown;
}

const piece = v.object({
  index: v.pipe(v.number(), v.safeInteger(), v.minValue(0)),
  name: v.string(),
  base64: v.string(),
});

const append: Route['answer'] = ({ uploads }, given) => {
  if (!v.is(piece, given)) throw new InputError('A piece of a file needs its index, name and base64.');
  uploads.append(given.upload, given, Buffer.from(given.base64, 'base64'));
};

const changing = (path: string, needs: Route['needs'], answer: Route['answer'], takesTopic = false): Route => ({
  ...{ method: 'post', permission: 'dtw.write' },
  ...{ path, needs, answer, takesTopic },
});

export const ROUTES: readonly Route[] = [
  {
    ...{ method: 'get', path: 'templates', permission: 'dtw.read', needs: 'templates', takesTopic: true },
    answer: (node, { topic }) => node.templates(topic),
  },
  changing(
    'templates',
    'importTemplates',
    (node, { topic, templates }) => node.importTemplates(topic, templates),
    true,
  ),
  changing('flush', 'flush', (node, { topic }) => node.flush(topic), true),
  changing('reset', 'reset', (node, { topic }) => node.reset(topic), true),
  changing('command', 'command', (node, { topic, command }) => node.command(topic, command), true),
  changing('uploads', 'uploads', ({ uploads }) => ({ upload: uploads.begin() })),
  changing('uploads/:upload/piece', 'uploads', append),
  changing('uploads/:upload/read', 'uploads', ({ uploads }, { upload, field }) =>
    uploads.read(upload, typeof field === 'string' ? field : undefined),
  ),
  {
    ...changing('uploads/:upload', 'uploads', ({ uploads }, { upload }) => reportOnUpload(uploads.stateOf(upload))),
    method: 'get',
  },
  changing(
    'uploads/:upload/learn',
    'uploads',
    async ({ uploads }, { upload, topic }) => ({ cycles: await uploads.learn(upload, topic) }),
    true,
  ),
  changing('uploads/:upload/cancel', 'uploads', ({ uploads }, { upload }) => uploads.cancel(upload)),
];
