import { X509Certificate } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { createSecureContext, rootCertificates, type SecureContext, type TLSSocket } from 'node:tls';
import type { ClientCertificate, TlsDetails } from '@wstap/api';
import { messageOf, UserError } from '../user-error.ts';
import { readUserFile } from '../user-file.ts';

export interface CertificateFiles {
  cert: string;
  key: string;
}

/** Reads a certificate and its key, and checks that they make a pair. */
export function readIdentity(files: CertificateFiles): { cert: Buffer; key: Buffer } {
  const identity = { cert: readUserFile(files.cert), key: readUserFile(files.key) };
  return checkedIdentity(identity, `${files.cert} and ${files.key}`);
}

export function checkedIdentity<Pem extends Record<'cert' | 'key', string | Buffer>>(
  identity: Pem,
  names: string,
): Pem {
  try {
    createSecureContext(identity);
    return identity;
  } catch (error) {
    throw new UserError(
      'invalid_request',
      `${names} are not a PEM certificate and its key: ${messageOf(error)}`,
    );
  }
}

/** The certificates in a PEM or DER file, as PEM. */
export const readCertificates = (path: string): string[] => certificatesIn(readUserFile(path), path);

export function certificatesIn(bytes: Buffer, name: string): string[] {
  const text = bytes.toString('latin1').replaceAll('\0', '');
  const blocks = text.match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g) ?? [bytes];
  try {
    return blocks.map((block) => new X509Certificate(block).toString());
  } catch {
    throw new UserError('invalid_request', `${name} does not hold a certificate in PEM or DER form.`);
  }
}

/** Node's usual roots and `extra`. Passing `ca` alone would replace them. */
export function rootsWith(extra: readonly string[]): string[] {
  const inherited = process.env.NODE_EXTRA_CA_CERTS;
  return [
    ...rootCertificates,
    ...(inherited && existsSync(inherited) ? [readFileSync(inherited, 'latin1')] : []),
    ...extra,
  ];
}

/** What to meet servers with: whom to trust, and a certificate for those that ask for one. */
export const trustContext = (caFile: string | undefined, identity?: CertificateFiles): SecureContext =>
  createSecureContext({ ...trustedRoots(caFile), ...(identity && readIdentity(identity)) });

/** The same, for a certificate that is not in files. */
export function trustContextWith(
  caFile: string | undefined,
  { pfx, ...pem }: ClientCertificate,
): SecureContext {
  const roots = trustedRoots(caFile);
  try {
    return createSecureContext({ ...roots, ...pem, ...(pfx && { pfx: Buffer.from(pfx, 'base64') }) });
  } catch (error) {
    throw new UserError('invalid_request', `The client certificate cannot be used: ${messageOf(error)}`);
  }
}

const trustedRoots = (caFile: string | undefined): { ca?: string[] } =>
  caFile ? { ca: rootsWith(readCertificates(caFile)) } : {};

export function describeTls(socket: TLSSocket): TlsDetails {
  const certificate = socket.getPeerX509Certificate();
  const oneLine = (name: string | undefined): string => name?.replaceAll('\n', ', ') ?? '';
  return {
    version: socket.getProtocol(),
    cipher: socket.getCipher()?.standardName ?? '',
    ...(certificate && {
      certificate: {
        subject: oneLine(certificate.subject),
        issuer: oneLine(certificate.issuer),
        validTo: certificate.validTo,
        verified: socket.authorized,
      },
    }),
  };
}
