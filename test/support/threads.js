/** Follows the worker threads that this process starts from now on. Call `stop` when done. */
function watchThreads() {
  const alive = new Set();
  const onWorker = (worker) => alive.add(worker.once('exit', () => alive.delete(worker)));
  process.on('worker', onWorker);
  return { alive, stop: () => process.off('worker', onWorker) };
}

module.exports = { watchThreads };
