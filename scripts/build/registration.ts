// The flow library and its scorecard parse a node's page without running it. They need an object literal in
// `registerType`, with `defaults` spelled out and no spread, so the build writes one from the node's definition.
import { runInNewContext } from 'node:vm';

/** What the bundle calls in place of `RED.nodes.registerType`. */
export const REGISTER = 'registerAsLiteral';

function literalOf(value: unknown, path: string, depth: number): string {
  if (typeof value === 'string' || typeof value === 'number') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null || Array.isArray(value) || depth === 0) return path;
  const properties = Object.entries(value).map(
    ([key, each]) => `${key}: ${literalOf(each, `${path}.${key}`, depth - 1)}`,
  );
  return `{ ${properties.join(', ')} }`;
}

/** The bundle, inside a function that gives it `REGISTER`. */
export function withLiteralRegistration(bundle: string): string {
  let call = '';
  runInNewContext(bundle, {
    RED: { _: () => '' },
    [REGISTER](type: string, definition: object) {
      call = `RED.nodes.registerType('${type}', ${literalOf(definition, 'definition', 2)})`;
    },
  });
  return `((${REGISTER}) => {\n${bundle}})((type, definition) => ${call});\n`;
}
