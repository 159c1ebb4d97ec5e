import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [react()],
  build: {
    outDir: '../../dist/dashboard',
    emptyOutDir: true,
    // The Content-Security-Policy allows no data: URLs.
    assetsInlineLimit: 0,
    license: { fileName: 'LICENSES.md' },
    // It is served from the user's own machine, where one file loads faster than several.
    chunkSizeWarningLimit: 1000,
  },
});
