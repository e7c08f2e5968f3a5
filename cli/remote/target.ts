import { readFile } from 'node:fs/promises';
import { connectionFile, DEFAULT_DATA_FOLDER, readConnection } from '../connection.ts';
import { EXIT, Failure } from '../failure.ts';

export interface TargetOptions {
  api?: string | undefined;
  data?: string | undefined;
  token?: string | undefined;
  tokenFile?: string | undefined;
}

/** A stack, and the token to show it. */
export interface Target {
  api: string;
  token: string;
  /** Where the token came from, for when it is refused. */
  tokenSource: string;
}

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** Tokens and embargoed votes may travel only where nobody can listen. */
export function isPrivate({ protocol, hostname }: URL): boolean {
  return protocol === 'https:' || (protocol === 'http:' && LOOPBACK.test(hostname));
}

/** A flag outranks the environment, which outranks the default folder. */
export async function targetOf(options: TargetOptions, env = process.env): Promise<Target> {
  const { data = DEFAULT_DATA_FOLDER } = options;
  const local = await readConnection(data);
  const named = options.api ?? (options.data === undefined ? env.SEATLINE_API || undefined : undefined);
  const address = named ?? local?.api;
  if (address === undefined) {
    const remedy = 'Start one with `seatline serve`, or name one with --data or --api.';
    throw new Failure(`No stack is running in ${data}. ${remedy}`, options.data ? EXIT.refused : EXIT.usage);
  }
  const api = baseOf(address);
  const own = local?.api === api ? { token: local.token, tokenSource: connectionFile(data) } : undefined;
  const credential = (await explicitToken(options, env)) ?? own;
  if (!credential) throw new Failure(`${api} needs a token. Set SEATLINE_TOKEN, or give --token-file.`, EXIT.usage);

  const token = credential.token.trim();
  // `fetch` would refuse anything else with an error that repeats it.
  if (!/^[!-~]+$/.test(token)) throw new Failure(`${credential.tokenSource} must hold one token and nothing else.`);
  return { ...credential, api, token };
}

function baseOf(address: string): string {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url?.protocol.startsWith('http') || url.username || url.password) {
    throw new Failure("The stack's address must look like https://results.example.org.", EXIT.usage);
  }
  if (!isPrivate(url)) {
    throw new Failure(`Anyone on the way to ${url.origin} could read the token. Use https.`, EXIT.usage);
  }
  return url.origin + url.pathname.replace(/(\/v1(\/admin)?)?\/*$/, '');
}

async function explicitToken(
  { token, tokenFile }: TargetOptions,
  { SEATLINE_TOKEN }: NodeJS.ProcessEnv,
): Promise<Omit<Target, 'api'> | undefined> {
  if (token !== undefined) return { token, tokenSource: '--token' };
  if (tokenFile === undefined)
    return SEATLINE_TOKEN ? { token: SEATLINE_TOKEN, tokenSource: 'SEATLINE_TOKEN' } : undefined;
  try {
    return { token: await readFile(tokenFile, 'utf8'), tokenSource: tokenFile };
  } catch (error) {
    // Its name is not repeated, in case the token itself was given by mistake.
    throw new Failure(`The --token-file cannot be read (${(error as NodeJS.ErrnoException).code}).`);
  }
}
