import type { Plugin } from 'vite';

const OUR_PACKAGES = /[\\/]packages[\\/](api|protocol)[\\/]src[\\/].*\.ts$/;
const PLAIN = new Set(['Literal', 'Identifier', 'ArrowFunctionExpression']);

/**
 * Tells the bundler that the packages' top-level constants have no side effects. Otherwise one small import brings
 * along all else that its module computes, such as the API's schemas, and zod with them.
 */
export const pureConstants = (): Plugin => ({
  name: 'pure-constants',
  apply: 'build',
  enforce: 'post',
  transform: {
    filter: { id: OUR_PACKAGES },
    handler(code) {
      const values = this.parse(code)
        .body.map((node) => (node.type === 'ExportNamedDeclaration' ? node.declaration : node))
        .flatMap((node) => (node?.type === 'VariableDeclaration' ? node.declarations : []))
        .flatMap(({ init }) => (init && !PLAIN.has(init.type) ? init : []));
      return values.reduceRight(
        (text, { start, end }) =>
          `${text.slice(0, start)}/* @__PURE__ */ (() => (${text.slice(start, end)}))()${text.slice(end)}`,
        code,
      );
    },
  },
});
