// Loaded into the Node-RED that node-red.js starts, to carry messages between its flows and the test.
module.exports = function (RED) {
  RED.nodes.registerType('probe', function (config) {
    RED.nodes.createNode(this, config);
    this.on('input', (msg, _send, done) => {
      process.send({ probe: config.id, msg });
      done();
    });
  });
  process.on('message', ({ id, messages }) => messages.forEach((msg) => RED.nodes.getNode(id).receive(msg)));
  process.on('disconnect', () => process.exit(1));
};
