import type { NodeAPI } from 'node-red';
import { registerNode } from '../common/lifecycle/register';
import { WatchNode } from './watch-node';

export = (RED: NodeAPI): void => registerNode(RED, 'dtw-watch', (host, config) => new WatchNode(host, config));
