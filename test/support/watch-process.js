// Preloaded into a Node-RED, so that a test or benchmark can look at its process. Answers come from the probe `process`.
const { createRequire } = require('node:module');
const { monitorEventLoopDelay } = require('node:perf_hooks');
const { isMainThread } = require('node:worker_threads');

const RESOLUTION_MS = 10;

if (isMainThread) {
  const threads = new Set();
  const delay = monitorEventLoopDelay({ resolution: RESOLUTION_MS });
  process.on('worker', (thread) => threads.add(thread.once('exit', () => threads.delete(thread))));

  const answers = {
    count() {
      globalThis.gc?.();
      const { events } = createRequire(process.argv[1])('@node-red/util');
      const listeners = [process, events].flatMap((each) =>
        each.eventNames().flatMap((name) => each.listeners(name)),
      ).length;
      const timers = process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length;
      const peakRss = process.resourceUsage().maxRSS * 1024;
      return { ...process.memoryUsage(), peakRss, threads: threads.size, timers, listeners };
    },
    'start timing'() {
      delay.reset();
      return delay.enable();
    },
    'stop timing'() {
      delay.disable();
      // The histogram holds the time between samples, of which the resolution is no delay.
      return { p99: delay.percentile(99) / 1e6 - RESOLUTION_MS, longest: delay.max / 1e6 - RESOLUTION_MS };
    },
    'end a thread at its next job'() {
      const { postMessage } = MessagePort.prototype;
      MessagePort.prototype.postMessage = function () {
        MessagePort.prototype.postMessage = postMessage;
        for (const thread of threads) thread.terminate();
      };
      return true;
    },
  };
  process.on('message', ({ question }) => question && process.send({ probe: 'process', msg: answers[question]() }));
}
