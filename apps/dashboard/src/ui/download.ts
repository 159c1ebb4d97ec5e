const KEEP_URL_MS = 60_000;

export function download(name: string, content: Uint8Array | Blob): void {
  // With no known type, captured bytes are saved and never opened as a page.
  const href = URL.createObjectURL(new Blob([content as BlobPart], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS);
}
