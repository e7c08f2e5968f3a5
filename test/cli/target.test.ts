import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { createProgram } from '../../cli/program.ts';
import { isPrivate, targetOf } from '../../cli/remote/target.ts';
import { apiClient } from '../support/audit.ts';
import { seatline } from '../support/cli.ts';
import { scratchFolder } from '../support/stack.ts';

// `targetOf` and `isPrivate` only read addresses. Nothing is sent to these.
const LOCAL = 'http://127.0.0.1:7328';
const DEPLOYED = 'https://results.invalid';

const data = scratchFolder();
writeFileSync(join(data, 'connection.json'), JSON.stringify({ api: LOCAL, s3: LOCAL, bucket: 'b', token: 'local' }));
afterAll(() => rmSync(data, { recursive: true }));

describe('the stack and the token', () => {
  test.each([
    [{ data }, {}, LOCAL, 'local'],
    [{ data }, { SEATLINE_API: DEPLOYED }, LOCAL, 'local'],
    [{ data }, { SEATLINE_TOKEN: 'env' }, LOCAL, 'env'],
    [{ data, token: 'flag' }, { SEATLINE_TOKEN: 'env' }, LOCAL, 'flag'],
    [{ data, api: `${LOCAL}/` }, {}, LOCAL, 'local'],
    [{}, { SEATLINE_API: DEPLOYED, SEATLINE_TOKEN: 'env' }, DEPLOYED, 'env'],
    [{ api: `${DEPLOYED}/v1/` }, { SEATLINE_API: LOCAL, SEATLINE_TOKEN: 'env' }, DEPLOYED, 'env'],
  ])('case %#: a flag outranks the environment, which outranks the folder', async (options, env, api, token) => {
    expect(await targetOf(options, env)).toMatchObject({ api, token });
  });

  test.each([DEPLOYED, 'http://127.0.0.1:7329'])('the local token is not given to %s', async (api) => {
    await expect(targetOf({ data, api }, {})).rejects.toThrow(`${api} needs a token`);
  });

  test.each([
    ['http://localhost:1', true],
    ['http://[::1]:1', true],
    ['http://results.invalid', false],
    ['http://127.0.0.1.invalid', false],
    ['http://localhost.invalid', false],
  ])('plain http to %s: %s', (address, allowed) => {
    expect(isPrivate(new URL(address))).toBe(allowed);
  });

  test.each([
    [{ api: 'http://results.invalid', token: 't' }, 'Use https'],
    [{ api: 'results.invalid', token: 't' }, 'must look like https://'],
    [{ data, token: 'two\nlines' }, '--token must hold one token and nothing else.'],
    [{ data, tokenFile: join(data, 'lost') }, 'cannot be read'],
    [{ data: join(data, 'lost') }, 'No stack is running'],
  ])('mistake %# is explained', async (options, words) => {
    await expect(targetOf(options, {})).rejects.toThrow(words);
  });
});

describe('a server that is not well', () => {
  async function listening(answer) {
    const requests = [];
    const server = createServer((request, response) => answer(response, requests.push(request)));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => server.close().closeAllConnections());
    const api = `http://127.0.0.1:${server.address().port}`;
    return { api, server, requests, client: apiClient({ api, token: 'secret' }) };
  }

  test('a stopped one gets one line, and no stack trace', async () => {
    const { api, server } = await listening();
    await once(server.close(), 'close');
    expect(await seatline(['elections', '--api', api, '--token', 'secret'])).toEqual({
      code: 1,
      stdout: '',
      stderr: `Cannot reach ${api}: nothing is listening there.\n`,
    });
  });

  test('a web page is not taken for an answer', async () => {
    const { client } = await listening((response) => response.end('<html>'));
    await expect(client.call('listOwnElections')).rejects.toThrow('Is that the address of a Seatline stack?');
  });

  test('a read is repeated after a passing fault', async () => {
    const { client } = await listening((response, count) =>
      count === 1 ? response.writeHead(502).end() : response.end('{"items":[],"next":null}'),
    );
    expect(await client.all('listOwnElections')).toEqual([]);
  });

  test('a write that may have been carried out is not', async () => {
    const { client, requests } = await listening((response) => response.destroy());
    await expect(client.call('redrive')).rejects.toThrow('may have been carried out');
    expect(requests).toHaveLength(1);
  });

  test('the token does not follow a redirect to the bucket', async () => {
    const bucket = await listening((response) => response.end('bytes'));
    const { client } = await listening((response) => response.writeHead(307, { Location: bucket.api }).end());
    expect(String(await client.download('getOriginal', { id: 'e', hash: 'h' }))).toBe('bytes');
    expect(bucket.requests.map(({ headers }) => headers.authorization)).toEqual([undefined]);
  });
});

test('every command has an example in its help', () => {
  const everyCommand = (command) => [command, ...command.commands.flatMap(everyCommand)];
  for (const command of everyCommand(createProgram())) {
    let help = '';
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    expect(help).toMatch(new RegExp(`Examples?:\n  (?=seatline).*${command.name()}`));
  }
});
