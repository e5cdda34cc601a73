// The sidebar's admin routes. The editor asks, so nothing is worked out or sent while the tab is closed.
import type { Request, Response } from 'express';
import type { NodeAPI } from 'node-red';
import { findingsOf } from '../common/views/findings';
import { inspectors } from '../common/views/inspector';
import { reportOn } from './server/report';

const textIn = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

export = function (RED: NodeAPI): void {
  function metricOf(id: string): unknown {
    let metric: unknown;
    RED.nodes.eachNode((config) => {
      if (config.id === id && 'metric' in config) metric = config.metric;
    });
    return metric;
  }

  /** A node that is not running is an ordinary state while one edits, so it is no HTTP error. */
  function report({ params, query }: Request, response: Response): void {
    const id = String(params.id);
    const inspector = inspectors.get(id);
    const channel = Math.max(0, Number.parseInt(textIn(query.channel) ?? '', 10) || 0);
    const question = { topic: textIn(query.topic), filter: textIn(query.filter) ?? '', channel, metric: metricOf(id) };
    response.json(inspector ? reportOn(inspector, question) : null);
  }

  function onTopic(action: 'flush' | 'reset' | 'templates') {
    return (request: Request, response: Response): void => {
      const inspector = inspectors.get(String(request.params.id));
      const topic = textIn((request.method === 'GET' ? request.query : request.body)?.topic);
      if (topic === undefined) response.status(400).json({ message: RED._('sidebar.error.noTopic') });
      else if (!inspector?.[action]) response.status(404).json({ message: RED._('sidebar.error.noNode') });
      else response.json(inspector[action](topic) ?? {});
    };
  }

  const [mayRead, mayWrite] = ['dtw.read', 'dtw.write'].map((permission) => RED.auth.needsPermission(permission));
  RED.httpAdmin.get('/dtw/nodes/:id', mayRead, report);
  RED.httpAdmin.get('/dtw/nodes/:id/findings', mayRead, ({ params }, response) => {
    response.json(findingsOf(String(params.id)) ?? null);
  });
  RED.httpAdmin.get('/dtw/nodes/:id/templates', mayRead, onTopic('templates'));
  RED.httpAdmin.post('/dtw/nodes/:id/flush', mayWrite, onTopic('flush'));
  RED.httpAdmin.post('/dtw/nodes/:id/reset', mayWrite, onTopic('reset'));
};
