import { KeyRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { readToken, saveToken, tokenInLink } from '../api/token.ts';
import { Empty } from '../ui/Empty.tsx';

function signIn(form: FormData): void {
  const pasted = String(form.get('token')).trim();
  saveToken(tokenInLink(pasted) ?? pasted);
  location.reload();
}

export function TokenPrompt(): ReactNode {
  return (
    <Empty icon={KeyRound} title={readToken() ? 'That link is no longer valid' : 'This page needs its link'}>
      <p>
        Recordings hold credentials, so they need a token. Open the link that wstap printed when it started,
        or paste it here. If you were invited, ask for a new link.
      </p>
      <form className="row" action={signIn}>
        <input name="token" type="password" aria-label="Link or token" placeholder="Link or token" required />
        <button type="submit" className="primary">
          Open
        </button>
      </form>
    </Empty>
  );
}
