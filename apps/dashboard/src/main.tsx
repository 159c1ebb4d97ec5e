import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';
import './ui/ui.css';
import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { adoptTokenFromLink } from './api/token.ts';
import { App } from './app/App.tsx';
import { preloadFirstView, preloadRestLater } from './app/preload.ts';

adoptTokenFromLink();
addEventListener('hashchange', () => adoptTokenFromLink() && location.reload());

// The live feed says what is stale and when the server is back, so nothing polls or retries.
const queries = new QueryClient({
  defaultOptions: {
    queries: { staleTime: Number.POSITIVE_INFINITY, retry: false, networkMode: 'always' },
    mutations: { networkMode: 'always' },
  },
});

// A top-level await would never end: the files that it waits for import this one.
void preloadFirstView(queries).then(() => {
  createRoot(document.getElementById('root') as HTMLElement).render(
    <StrictMode>
      <QueryClientProvider client={queries}>
        <App />
      </QueryClientProvider>
    </StrictMode>,
  );
  preloadRestLater(queries);
});
