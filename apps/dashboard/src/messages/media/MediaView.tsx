import { formatSize } from '@wstap/protocol';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { useKeptState } from '../../ui/useKeptState.ts';
import type { Media } from './find.ts';
import { ENCODINGS, type Encoding, wavHeader } from './wav.ts';

const MIN_RATE = 3000;
const MAX_RATE = 192_000;

export function MediaView({ media: { path, bytes, type } }: { media: Media }): ReactNode {
  const [rate, setRate] = useKeptState('sample rate', '');
  const [encoding, setEncoding] = useKeptState<Encoding>('sample encoding', '16-bit PCM');
  const blob = useMemo(() => {
    if (type) return new Blob([bytes as BlobPart], { type });
    if (!(Number(rate) >= MIN_RATE && Number(rate) <= MAX_RATE)) return null;
    return new Blob([wavHeader(bytes.length, Number(rate), encoding), bytes] as BlobPart[], {
      type: 'audio/wav',
    });
  }, [bytes, type, rate, encoding]);
  return (
    <figure className="stack tight">
      <figcaption className="row wrapping muted small">
        <bdi className="clip">{[path, type, formatSize(bytes.length)].filter(Boolean).join(' · ')}</bdi>
        {!type && (
          <>
            <span>· To play it as raw sound, give its rate:</span>
            <input
              className="rate"
              type="number"
              min={MIN_RATE}
              max={MAX_RATE}
              aria-label="Sample rate"
              placeholder="Rate in Hz"
              value={rate}
              onChange={({ target }) => setRate(target.value)}
            />
            <select
              aria-label="Sample encoding"
              value={encoding}
              onChange={({ target }) => setEncoding(target.value as Encoding)}
            >
              {Object.keys(ENCODINGS).map((name) => (
                <option key={name}>{name}</option>
              ))}
            </select>
          </>
        )}
      </figcaption>
      {blob && <Player blob={blob} />}
    </figure>
  );
}

function Player({ blob }: { blob: Blob }): ReactNode {
  const [url, setUrl] = useState<string>();
  const [failedUrl, setFailedUrl] = useState<string>();
  useEffect(() => {
    const made = URL.createObjectURL(blob);
    setUrl(made);
    return () => URL.revokeObjectURL(made);
  }, [blob]);
  if (!url) return null;
  if (url === failedUrl)
    return <p className="muted">The browser cannot read this. It may be one piece of a stream.</p>;
  const onError = (): void => setFailedUrl(url);
  if (blob.type.startsWith('image/')) return <img src={url} alt="What the message holds" onError={onError} />;
  // biome-ignore lint/a11y/useMediaCaption: captured sound has no captions
  return <audio src={url} controls onError={onError} />;
}
