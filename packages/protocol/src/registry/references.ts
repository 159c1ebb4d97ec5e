import { describeReference, referenceUrl } from '../findings/rules.ts';
import type { Explanation } from './types.ts';

export function rfcSection(section: string): Explanation['reference'] {
  const reference = { rfc: 6455, section };
  return { label: describeReference(reference), url: referenceUrl(reference) };
}

export const IANA: Explanation['reference'] = {
  label: 'IANA WebSocket Close Code Number Registry',
  url: 'https://www.iana.org/assignments/websocket/websocket.xml#close-code-number',
};
