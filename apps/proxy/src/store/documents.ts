import type { SavedTeamCode } from '@wstap/api';
import type { TapSettings } from '../tap/tap.ts';
import type { Database, Statement } from './database.ts';

/** The small records that are kept beside the recordings, by kind. */
export interface DocumentKinds {
  session: { id: string; name: string };
  tap: TapSettings;
  'team-code': SavedTeamCode;
}

export type DocumentKind = keyof DocumentKinds;

/** A document with a `connectionId` keeps that connection from the disk cap, and is deleted with it. */
const putStatement = (kind: DocumentKind, document: { id: string; connectionId?: string }): Statement => [
  'INSERT INTO documents (kind, id, connection_id, body) VALUES (?, ?, ?, ?) ON CONFLICT (kind, id) DO UPDATE SET body = excluded.body',
  kind,
  document.id,
  document.connectionId ?? null,
  JSON.stringify(document),
];

export class Documents {
  constructor(private readonly database: Database) {}

  /** In the order of their ids, which is the order they were made in. */
  async list<Kind extends DocumentKind>(kind: Kind): Promise<DocumentKinds[Kind][]> {
    const rows = await this.database.query<{ body: string }>(
      'SELECT body FROM documents WHERE kind = ? ORDER BY id',
      kind,
    );
    return rows.map(({ body }) => JSON.parse(body) as DocumentKinds[Kind]);
  }

  /** Adds or replaces all of them, or none. */
  put<Kind extends DocumentKind>(kind: Kind, ...documents: DocumentKinds[Kind][]): Promise<void> {
    return this.database.transact(documents.map((document) => putStatement(kind, document)));
  }

  remove(kind: DocumentKind, ...ids: string[]): Promise<void> {
    return this.database.transact(
      ids.map((id) => ['DELETE FROM documents WHERE kind = ? AND id = ?', kind, id]),
    );
  }
}
