import { useEffect, useState } from 'preact/hooks';
import type { Token } from '../../lib/api/types.ts';
import { Api, refusedWith } from '../common/api.ts';

/** In sessionStorage, the token outlasts a reload but not the tab. */
const KEY = 'seatline-token';

const TOKEN_REFUSED = 'That token is not accepted. It may be mistyped, expired or revoked.';

export interface Session {
  api: Api;
  holder: Token;
}

export const maySend = ({ holder }: Session): boolean => holder.role !== 'reviewer';
export const isOfficer = ({ holder }: Session): boolean => holder.role !== 'uploader';

interface State {
  session?: Session;
  /** A token from before a reload is being tried. */
  resuming?: boolean;
  /** Why nobody is signed in. */
  complaint?: string | undefined;
}

interface Actions {
  signIn: (token: string) => Promise<void>;
  signOut: (complaint?: string) => void;
}

export function useSession(): State & Actions {
  const [state, setState] = useState<State>(() => ({ resuming: sessionStorage.getItem(KEY) !== null }));

  function signOut(complaint?: string): void {
    sessionStorage.removeItem(KEY);
    setState({ complaint });
  }

  async function signIn(token: string): Promise<void> {
    // fetch throws on a header with other characters, and that would look like a fault of the network.
    if (!/^[!-~]+$/.test(token)) return signOut(TOKEN_REFUSED);
    const api = new Api(token);
    try {
      const holder = await api.get<Token>('/session');
      sessionStorage.setItem(KEY, token);
      setState({ session: { api, holder } });
    } catch (error) {
      if (refusedWith(401, error)) signOut(TOKEN_REFUSED);
      else setState({ complaint: 'The server could not be reached. Try again.' });
    }
  }

  useEffect(() => {
    const token = sessionStorage.getItem(KEY);
    if (token !== null) void signIn(token);
  }, []);

  return { ...state, signIn, signOut };
}
