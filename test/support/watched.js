/** Options for `startNodeRed` under which `askProcess` works. */
const WATCHED = { execArgv: ['--require', require.resolve('./watch-process')] };

/** See watch-process.js for the questions. */
async function askProcess(red, question) {
  red.child.send({ messages: [], question });
  return (await red.take('process'))[0];
}

module.exports = { askProcess, WATCHED };
