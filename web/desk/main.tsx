import '../common/styles.css';
import { render, type VNode } from 'preact';
import { usePlace } from '../common/place.ts';
import { Desk } from './desk.tsx';
import { useSession } from './session.ts';
import { SignIn } from './sign-in.tsx';
import './desk.css';

function App(): VNode | null {
  const place = usePlace();
  const { session, resuming, complaint, signIn, signOut } = useSession();
  if (resuming) return null;
  if (!session) return <SignIn complaint={complaint} onSubmit={signIn} />;
  return <Desk session={session} place={place} onSignOut={signOut} />;
}

render(<App />, document.body);
