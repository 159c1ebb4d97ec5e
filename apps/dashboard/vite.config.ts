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

    // Features share classes, so a view must not depend on which others were loaded.
    cssCodeSplit: false,
    rolldownOptions: {
      // A small shared file costs more to fetch than to repeat.
      output: { codeSplitting: { inlineChunks: { maxSize: 16 * 1024 } } },
    },
  },
});
