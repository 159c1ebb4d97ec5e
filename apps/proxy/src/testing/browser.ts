export { findBrowser } from '../forward/browser.ts';
