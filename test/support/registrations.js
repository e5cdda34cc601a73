// The rules by which the flow library and its scorecard (node-red-dev) parse a node's page.
const assert = require('node:assert/strict');
const { Linter } = require('eslint');

const LITERALS = ['category', 'color', 'icon', 'inputs', 'outputs'];
const OBJECTS = ['defaults', 'credentials'];

function propertiesOf({ type, properties }) {
  assert.equal(type, 'ObjectExpression');
  return properties.map(({ key, value }) => [key?.name ?? assert.fail('A spread stops the parser.'), value]);
}

function definitionIn(object) {
  const read = ([name, value]) => {
    if (OBJECTS.includes(name)) return [[name, propertiesOf(value).map(([key]) => key)]];
    if (!LITERALS.includes(name)) return [];
    assert.equal(value.type, 'Literal', name);
    return [[name, value.value]];
  };
  return Object.fromEntries(propertiesOf(object).flatMap(read));
}

/** ESLint stands on the same parser, acorn. */
function argumentsIn(script) {
  const calls = [];
  const create = () => ({
    'CallExpression[callee.property.name="registerType"]': (call) => calls.push(call.arguments),
  });
  const config = { plugins: { page: { rules: { calls: { create } } } }, rules: { 'page/calls': 'error' } };
  assert.deepEqual(new Linter().verify(script, { ...config, languageOptions: { sourceType: 'script' } }), []);
  return calls;
}

/** What they would learn of each type. It throws where they would fail, or report a fault. */
function registrationsIn(page) {
  const scripts = [...page.matchAll(/<script type="text\/javascript">([^]*?)<\/script>/g)];
  const calls = scripts.flatMap(([, script]) => argumentsIn(script));
  return Object.fromEntries(
    calls.map(([type, object]) => [type.value ?? assert.fail('No literal type.'), definitionIn(object)]),
  );
}

module.exports = { registrationsIn };
