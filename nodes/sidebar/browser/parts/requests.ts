import { element } from '../../../common/forms/dom';
import { text } from './texts';

export interface Target {
  readonly node: string;
  readonly topic: string;
}

export const routeOf = (node: string): string => `dtw/nodes/${encodeURIComponent(node)}`;

function causeOf({ status, statusText, responseJSON }: JQuery.jqXHR): Error {
  const known = { 0: 'empty.unreachable', 401: 'error.readOnly', 413: 'error.tooLarge' }[status];
  return new Error(known ? text(known) : String(responseJSON?.message ?? `${status} ${statusText}`));
}

/** Through jQuery, to which Node-RED gives its access token. It rejects with an error that is fit to show. */
function ask<Answer>(settings: JQuery.AjaxSettings): Promise<Answer> {
  return new Promise((resolve, reject) =>
    $.ajax({ dataType: 'json', ...settings }).then(resolve, (reply) => reject(causeOf(reply))),
  );
}

export const get = <Answer>(node: string, path: string, data?: object): Promise<Answer> =>
  ask({ url: `${routeOf(node)}/${path}`, data, cache: false });

export const post = <Answer>(node: string, path: string, body: object = {}): Promise<Answer> =>
  ask({ url: `${routeOf(node)}/${path}`, method: 'POST', contentType: 'application/json', data: JSON.stringify(body) });

export function notify(type: 'success' | 'warning' | 'error', ...words: string[]): void {
  RED.notify($(element('p', {}, words.join(' '))), { type });
}

export const notifyFailure = ({ message }: Error): void => notify('error', text('error.failed'), message);
