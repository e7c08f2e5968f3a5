import { execFile, spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';

/** What `npm run` adds to the environment, the checkout's own Node included, is taken out again. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_)|npm_config_local_prefix|NODE$|NODE_ENV)/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  AWS_EC2_METADATA_DISABLED: 'true',
};

/** Runs a program from the host's own PATH, and gives both streams. It throws unless the exit code is 0. */
export function onHost(program, args, { cwd, env: more } = {}) {
  return promisify(execFile)(program, args, { cwd, env: { ...env, ...more } });
}

/** Someone's empty project, outside the checkout. */
export function emptyProject() {
  const cwd = mkdtempSync(join(tmpdir(), 'seatline-stranger-'));
  const bin = join(cwd, 'node_modules/.bin/seatline');
  const write = (name, text) => writeFileSync(join(cwd, name), text);
  write('package.json', '{ "private": true, "type": "module" }');
  return {
    write,
    path: (name) => join(cwd, name),
    run: (program, args, more) => onHost(program, args, { cwd, env: more }),
    seatline: (args, more) => onHost(bin, args, { cwd, env: more }),
    start: (args) => spawn(bin, args, { cwd, env, stdio: ['ignore', 'ignore', 'pipe'] }),
    remove: () => rmSync(cwd, { recursive: true }),
  };
}
