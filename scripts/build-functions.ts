import { fileURLToPath } from 'node:url';
import { build, type BuildOptions } from 'esbuild';
import { FUNCTIONS } from '../lib/topology.ts';

/** The SDK is bundled, so that AWS runs the version that was tested. */
export const BUNDLE_OPTIONS = {
  absWorkingDir: fileURLToPath(new URL('..', import.meta.url)),
  bundle: true,
  platform: 'node',
  target: 'node24',
  format: 'esm',
  // Only the SDK's ES modules can be shaken down to the commands in use.
  mainFields: ['module', 'main'],
  // Names stay, for stack traces that read without a source map, which would slow every cold start.
  minifySyntax: true,
  minifyWhitespace: true,
  lineLimit: 500,
  // CommonJS dependencies ask for Node's own modules with `require`, which an ES module lacks.
  banner: { js: "const require = process.getBuiltinModule('module').createRequire(import.meta.url);" },
  logLevel: 'warning',
} satisfies BuildOptions;

/** Makes `dist/functions/<name>/index.mjs` for each function. */
export async function buildFunctions(): Promise<void> {
  await build({
    ...BUNDLE_OPTIONS,
    entryPoints: Object.keys(FUNCTIONS).map((name) => ({ in: `functions/${name}.ts`, out: `${name}/index` })),
    outdir: 'dist/functions',
    outExtension: { '.js': '.mjs' },
  });
}
