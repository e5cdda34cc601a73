// The sidebar's admin routes. The editor asks, so nothing is worked out or sent while the tab is closed.
import type { Request, Response } from 'express';
import type { NodeAPI } from 'node-red';
import { asError } from '../../../src/base/errors';
import { placeOf } from '../../common/state/state-folder';
import { findingsOf } from '../../common/views/findings';
import { type Inspector, inspectors } from '../../common/views/inspector';
import { type Question, reportOn } from './report';
import { type Route, ROUTES } from './routes';
import { PAGES } from './watch/watch-report';

const USERS_FAULTS = ['InputError', 'OptionError', 'LimitError'];

const textIn = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
const countIn = (value: unknown): number | undefined =>
  Math.max(0, Number.parseInt(textIn(value) ?? '', 10)) || undefined;

function questionIn({ topic, filter, channel, page, cycle, rows, programme }: Request['query']): Question {
  return {
    ...{ topic: textIn(topic), filter: textIn(filter) ?? '', channel: countIn(channel) ?? 0 },
    ...{
      page: PAGES.find((each) => each === page),
      cycle: countIn(cycle),
      rows: countIn(rows),
      programme: countIn(programme),
    },
  };
}

export function serveSidebar(RED: NodeAPI): void {
  function metricOf(id: string): unknown {
    const node = RED.nodes.getNode(id);
    const configId = node && placeOf(node).at(-1);
    let metric: unknown;
    RED.nodes.eachNode((config) => {
      if (config.id === configId && 'metric' in config) metric = config.metric;
    });
    return metric;
  }

  /** An error that escaped a handler's promise would end Node-RED. */
  function send(response: Response, work: () => unknown): void {
    new Promise((resolve) => resolve(work()))
      .then((answer) => response.json(answer))
      .catch((thrown: unknown) => {
        const error = asError(thrown);
        const isUsers = USERS_FAULTS.includes(error.name);
        if (!isUsers) RED.log.warn(error.stack ?? error.message);
        response.status(isUsers ? 400 : 500).json({ message: error.message });
      });
  }

  /** A node that is not running is an ordinary state while one edits, so it is no HTTP error. */
  function report({ params, query }: Request, response: Response): void {
    const id = String(params.id);
    const inspector = inspectors.get(id);
    send(response, () => (inspector ? reportOn(inspector, { ...questionIn(query), metric: metricOf(id) }) : null));
  }

  function handlerOf({ method, needs, takesTopic, answer }: Route) {
    return ({ params, query, body }: Request, response: Response): void => {
      const inspector = inspectors.get(String(params.id));
      const given = { ...(method === 'get' ? query : body), upload: params.upload };
      if (takesTopic && textIn(given.topic) === undefined)
        response.status(400).json({ message: RED._('sidebar.error.noTopic') });
      else if (!inspector?.[needs]) response.status(404).json({ message: RED._('sidebar.error.noNode') });
      else send(response, async () => (await answer(inspector as Required<Inspector>, given)) ?? {});
    };
  }

  const mayRead = RED.auth.needsPermission('dtw.read');
  RED.httpAdmin.get('/dtw/nodes/:id', mayRead, report);
  RED.httpAdmin.get('/dtw/nodes/:id/findings', mayRead, ({ params }, response) => {
    response.json(findingsOf(String(params.id)) ?? null);
  });
  for (const route of ROUTES) {
    RED.httpAdmin[route.method](
      `/dtw/nodes/:id/${route.path}`,
      RED.auth.needsPermission(route.permission),
      handlerOf(route),
    );
  }
}
