import type { Side } from '@wstap/protocol';
import { Echoes } from './echoes.ts';
import { isSymbol, isWord, kindOfName, looksRandom, type NameKind, normalName } from './names.ts';

/** What a session's owner has added to the rules, and taken from them. */
export interface KeyChoices {
  maskedKeys?: readonly string[] | undefined;
  shownKeys?: readonly string[] | undefined;
}

/** Where a value stands. */
export interface Setting {
  from?: Side | undefined;
  /**
   * `sign-in`: in a message that signs in, where whatever looks random is a credential. `credentials`: where all
   * text is one, but for ids and names. `masked`: under a key that the owner has masked.
   */
  within?: 'sign-in' | 'credentials' | 'masked' | undefined;
}

const MAX_REMEMBERED = 2000;

/** Decides which named values are credentials, whatever format they come in, and remembers those that are. */
export class Judge {
  readonly echoes = new Echoes();
  private readonly shownValues = new Set<string>();
  /** Tokens that are too short to hunt, and would pass for words. */
  private readonly shortTokens = new Set<string>();
  private readonly chosen: Map<string, 'masked' | 'shown'>;
  private readonly kinds = new Map<string, NameKind | 'masked' | 'shown'>();

  constructor({ maskedKeys = [], shownKeys = [] }: KeyChoices) {
    this.chosen = new Map([
      ...shownKeys.map((key) => [normalName(key), 'shown'] as const),
      ...maskedKeys.map((key) => [normalName(key), 'masked'] as const),
    ]);
  }

  kindOf(name: string): NameKind | 'masked' | 'shown' {
    const known = this.kinds.get(name);
    if (known) return known;
    const normal = normalName(name.slice(-100));
    const kind = this.chosen.get(normal) ?? kindOfName(normal);
    if (this.kinds.size < MAX_REMEMBERED) this.kinds.set(name, kind);
    return kind;
  }

  /** The setting of what lies in a list or a map of this name. */
  inside(name: string, setting: Setting): Setting {
    const kind = this.kindOf(name);
    if (kind === 'masked' || setting.within === 'masked') return { ...setting, within: 'masked' };
    if (kind === 'shown') return { from: setting.from };
    if (kind === 'secret') return { ...setting, within: 'credentials' };
    return kind === 'token' ? { ...setting, within: setting.within ?? 'sign-in' } : setting;
  }

  hidesText(name: string, value: string, setting: Setting): boolean {
    const kind = this.kindOf(name);
    if (kind === 'shown' && setting.within !== 'masked') this.show(value);
    else if (this.isSecret(name, value, setting)) {
      if (
        kind === 'token' &&
        setting.from === 'client' &&
        isWord(value) &&
        this.shortTokens.size < MAX_REMEMBERED
      )
        this.shortTokens.add(value);
      // A word that only stands among credentials may be ordinary elsewhere.
      if (kind !== 'unknown' || /\d/.test(value) || value.length >= 16) this.learn(value);
      return true;
    }
    return false;
  }

  hidesNumber(name: string, { from, within }: Setting, digits = ''): boolean {
    const kind = this.kindOf(name);
    if (kind === 'masked' || kind === 'secret' || within === 'masked') return true;
    // A server's may number a word, or a piece of work.
    if (kind === 'token') return within !== undefined || from === 'client' || this.echoes.secrets.has(digits);
    return kind === 'unknown' && within === 'credentials' && /(?:pin|code|key)$/i.test(name);
  }

  learn(value: string): void {
    this.echoes.add(value);
    this.echoes.add(value.replace(/^(?:bearer|basic|token|bot|jwt) +/i, ''));
  }

  /** A value that the owner lets through is not then masked for its shape. */
  show(value: string): void {
    if (this.shownValues.size >= MAX_REMEMBERED) this.shownValues.clear();
    for (const part of [value, ...value.split(/[\s;=]+/, 50)]) this.shownValues.add(part);
  }

  isShown(value: string): boolean {
    return this.shownValues.has(value);
  }

  private isSecret(name: string, value: string, { from, within }: Setting): boolean {
    const kind = this.kindOf(name);
    if (kind === 'masked' || within === 'masked') return true;
    if (value === '' || kind === 'plain' || this.isShown(value)) return false;
    if (kind === 'secret' || within === 'credentials') return true;
    if (kind === 'token') {
      const isStreamed = from === 'server' && isWord(value) && !this.shortTokens.has(value);
      return within !== undefined || !(isSymbol(value) || isStreamed);
    }
    // A server's signatures name transactions, and prove nothing about the client.
    if (kind === 'opaque') return !(from === 'server' && /signature$/i.test(name)) && looksRandom(value);
    if (within !== 'sign-in' || /(?:Id|ID|_id)$/.test(name)) return false;
    return /^(?:key|value|raw)$/.test(name) || looksRandom(value);
  }
}
