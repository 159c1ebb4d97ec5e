import type { Database } from './database.ts';
import { SqliteDatabase } from './sqlite.ts';

export interface StoreLocation {
  file: string;
  /** PostgreSQL, in place of the file. */
  databaseUrl?: string | undefined;
}

export async function openDatabase({ file, databaseUrl }: StoreLocation): Promise<Database> {
  return databaseUrl
    ? new (await import('./postgres.ts')).PostgresDatabase(databaseUrl)
    : new SqliteDatabase(file);
}
