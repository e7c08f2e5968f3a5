import { once } from 'node:events';
import type { IncomingHttpHeaders, Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Failure } from '../failure.ts';

export const LOOPBACK = '127.0.0.1';

/** Listens on loopback alone, and gives the server's address. */
export async function listen(server: Server, port: number): Promise<string> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE' && code !== 'EACCES') throw error;
    const cause = code === 'EADDRINUSE' ? 'is in use' : 'is not open to this user';
    throw new Failure(`Port ${port} ${cause}. Choose another with --port, or a free one with --port 0.`);
  }
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`;
}

export async function close(server: Server): Promise<void> {
  const closed = new Promise((resolve) => server.close(resolve));
  server.closeAllConnections();
  await closed;
}

/**
 * The local servers check no signatures, so a web page that is open in a browser on this machine could write to them.
 * A browser gives itself away by its `Origin` or, if a site has pointed its own name at loopback, by its `Host`.
 */
export function isFromAnotherSite({ host = LOOPBACK, origin }: IncomingHttpHeaders): boolean {
  const isLocal = (url: string): boolean => /^https?:\/\/(127\.0\.0\.1|([\w-]+\.)*localhost)(:\d+)?$/i.test(url);
  return !isLocal(`http://${host}`) || (origin !== undefined && !isLocal(origin));
}
