import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Notice } from '../common/notice.tsx';
import { Page } from '../common/page.tsx';

interface Props {
  complaint: string | undefined;
  onSubmit: (token: string) => Promise<void>;
}

export function SignIn({ complaint, onSubmit }: Props): VNode {
  const [token, setToken] = useState('');

  function submit(event: Event): void {
    event.preventDefault();
    void onSubmit(token.trim());
  }

  return (
    <Page title="Upload desk">
      <form class="card sign-in" onSubmit={submit}>
        <h2>Sign in</h2>
        <label class="field">
          Your token
          <input
            type="password"
            autocomplete="off"
            required
            value={token}
            onInput={(event) => setToken(event.currentTarget.value)}
          />
        </label>
        {complaint && (
          <Notice tone="bad" title="Not signed in.">
            {complaint}
          </Notice>
        )}
        <button class="primary">Sign in</button>
        <p class="note">An administrator gives you a token. It is forgotten when you close this tab.</p>
      </form>
    </Page>
  );
}
