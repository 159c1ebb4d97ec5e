import { useMutation } from '@tanstack/react-query';
import { plural } from '@wstap/protocol';
import { FileCheck, FileKey, FileUp, FileX } from 'lucide-react';
import { createContext, type ReactNode, use, useCallback, useEffect, useState } from 'react';
import { useLocation } from 'wouter';
import { useCan, useSessionId } from '../team/membership.ts';
import { Banner } from '../ui/Banner.tsx';
import { asksForKeys, KeyLogPairing } from './key-log-pairing.ts';
import { mostTelling } from './most-telling.ts';
import { type Upload, uploadCapture } from './upload.ts';

const ImportFile = createContext<(file: File) => void>(() => {});

export const useImportFile = (): ((file: File) => void) => use(ImportFile);

/** Imports the files that are dropped anywhere on the page or chosen within it, and says how that went. */
export function Imports({ children }: { children: ReactNode }): ReactNode {
  const enabled = useCan('owner');
  const session = useSessionId();
  const [, navigate] = useLocation();
  const [share, setShare] = useState(0);
  const [dragging, setDragging] = useState(false);
  const [loneKeyLog, setLoneKeyLog] = useState<File | null>(null);
  const [pairing] = useState(() => new KeyLogPairing());
  const {
    mutate,
    reset,
    variables: upload,
    data,
    error,
    isPending,
  } = useMutation({
    mutationFn: (chosen: Upload) => uploadCapture(chosen, session, setShare),
    onSuccess: async ({ ids }) => navigate(`/traffic/${await mostTelling(ids)}`),
    onSettled: (result, failure, { file }) =>
      pairing.noteOutcome(file, result?.warnings ?? [failure?.message ?? '']),
    scope: { id: 'import' },
  });
  const file = upload?.file;

  const importFile = useCallback(
    async (chosen: File) => {
      const batch = await pairing.add(chosen);
      if (!batch) return;
      setLoneKeyLog(batch.loneKeyLog);
      if (batch.loneKeyLog) reset();
      for (const each of batch.uploads) mutate(each);
    },
    [pairing, mutate, reset],
  );

  useEffect(() => {
    const listening = new AbortController();
    const onDrag = (event: DragEvent): void => {
      if (!enabled || !event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setDragging(event.type === 'dragover');
      if (event.type === 'drop') for (const dropped of event.dataTransfer.files) void importFile(dropped);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, onDrag, listening);
    return () => listening.abort();
  }, [enabled, importFile]);

  const dismiss = (
    <button type="button" onClick={reset}>
      Dismiss
    </button>
  );
  return (
    <ImportFile value={importFile}>
      {loneKeyLog && (
        <Banner tone="info" icon={FileKey}>
          <span className="wrap">
            {loneKeyLog.name} is a TLS key log, which holds no traffic. Now drop the capture that it decrypts.
          </span>
          <button type="button" onClick={() => setLoneKeyLog(null)}>
            Dismiss
          </button>
        </Banner>
      )}
      {isPending && (
        <Banner tone="info" icon={FileUp}>
          Importing {file?.name} <progress aria-label="Progress" value={share} />
        </Banner>
      )}
      {error && (
        <Banner tone="bad" icon={FileX}>
          <span className="wrap">
            {file?.name} was not imported. <Problems messages={[error.message]} />
          </span>
          {dismiss}
        </Banner>
      )}
      {data && (
        <Banner tone={data.warnings.length > 0 ? 'warning' : 'info'} icon={FileCheck}>
          <span className="wrap">
            Imported {plural(data.count, 'connection')} from {file?.name}.{' '}
            <Problems messages={data.warnings} />
          </span>
          {dismiss}
        </Banner>
      )}
      {dragging && (
        <div className="drop-zone">
          Drop a HAR, pcap, NetLog, mitmproxy or wstap file, or a Playwright trace
        </div>
      )}
      {children}
    </ImportFile>
  );
}

/** The server's words are for the command line, which takes a key log as a flag. */
const Problems = ({ messages }: { messages: string[] }): ReactNode => (
  <>
    {messages.join(' ')} {messages.some(asksForKeys) && <b>If you have the key log, drop it here now.</b>}
  </>
);
