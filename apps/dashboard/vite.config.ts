import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { pureConstants } from './pure-constants.ts';

export default defineConfig({
  plugins: [react(), pureConstants()],
  build: {
    outDir: '../../dist/dashboard',
    emptyOutDir: true,
    // The Content-Security-Policy allows no data: URLs.
    assetsInlineLimit: 0,
    license: { fileName: 'LICENSES.md' },
    chunkSizeWarningLimit: 700,
    // Features share classes, so a view must not depend on which others were loaded.
    cssCodeSplit: false,
  },
});
