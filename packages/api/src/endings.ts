import { describeCloseCode } from '@wstap/protocol';
import type { Connection } from './connections.ts';
import type { EndingFacts, EndingKind } from './ending-facts.ts';
import { addFault, emptyGroup, type FaultGroup, faultFilter, joinScattered } from './fault-groups.ts';
import { quoteValue } from './filter/syntax.ts';
import {
  byWeight,
  exampleOf,
  faultProblem,
  loopsToTell,
  MAX_PROBLEMS,
  type Problem,
  ranked,
} from './problems.ts';
import { LoopFinder, placeOf, type ReconnectLoop } from './reconnect-loops.ts';
import { Counts, DurationHistogram, entryIn, type Tally, TimeHistogram } from './tallies.ts';

export type { Tally };

export interface EndingsReport {
  total: number;
  faults: number;
  ok: number;
  unclean: number;
  unknown: number;
  /** The weightiest first. */
  problems: Problem[];
  /** A label is the ISO time at which its span starts. */
  overTime: Tally[];
  byCode: Tally[];
  byCause: Tally[];
  byInitiator: Tally[];
  byPath: Tally[];
  lifetimes: Tally[];
  silences: Tally[];
  loops: ReconnectLoop[];
}

const MAX_ROWS = 20;
const MAX_KINDS_AT_HAND = 5000;
const FIELDS = ['code', 'cause', 'initiator', 'path'] as const;

type Field = (typeof FIELDS)[number];

/** Between groups of one size, the one with the newest connection comes first. */
interface Dated {
  newestId: string;
}

const newestFirst = (a: Dated, b: Dated): number =>
  Number(a.newestId < b.newestId) - Number(a.newestId > b.newestId);

type Group = Dated & { counts: Counts };
type Faults = Dated & { group: FaultGroup };

/** The endings of one kind that are yet to be added to their groups. */
interface Pile extends Group {
  one: Counts;
  faults: Faults | null;
  place: string;
}

function noteNewest(dated: Dated, id: string): void {
  if (id > dated.newestId) dated.newestId = id;
}

/** Sums up endings as they pass, and keeps none of them. */
export class EndingsTally {
  private readonly total = new Counts();
  private readonly groups = new Map<Field, Map<string | number, Group>>();
  private readonly faults = new Map<string, Faults>();
  private readonly overTime = new TimeHistogram();
  private readonly lifetimes = new DurationHistogram('lifetime');
  private readonly silences = new DurationHistogram('silence');
  private readonly loops = new LoopFinder((longestFirst) => loopsToTell(longestFirst, MAX_ROWS));
  private readonly piles = new Map<EndingKind, Pile>();

  /** In the order that they started. It is fastest when endings of one kind share the object. */
  add(ending: EndingFacts): void {
    const pile = this.piles.get(ending.kind) ?? this.startPile(ending.kind);
    const { one, faults, place } = pile;
    pile.counts.add(one);
    noteNewest(pile, ending.id);
    if (faults) addFault(faults.group, ending);
    this.overTime.add(ending.endedAt, one);
    this.lifetimes.add(ending.lifetime, one);
    this.silences.add(ending.silence, one);
    this.loops.add(place, ending.kind, ending.startedAt, ending.endedAt, ending.identity);
  }

  /** `read` gives the connections that problems take their words from. `pause` is called between steps of long work. */
  async report(
    read: (id: string) => Promise<Connection | null>,
    pause?: () => Promise<void>,
  ): Promise<EndingsReport> {
    for (const _step of this.loops.closeInTurn()) await pause?.();
    this.sortPiles();
    const { count, ...counts } = this.total;
    const loops = this.loops.finish();
    const problems = ranked(await this.faultProblems(read), loops);
    return {
      total: count,
      ...counts,
      problems: problems.slice(0, MAX_PROBLEMS),
      overTime: this.overTime.tallies(),
      byCode: this.largest(
        'code',
        (code) => `ending:${code}`,
        (code) => describeCloseCode(Number(code)),
      ),
      byCause: this.largest('cause', (cause) => `cause:${cause}`),
      byInitiator: this.largest('initiator', (side) => `initiator:${side}`),
      byPath: this.largest('path', (path) => `path:${quoteValue(path)} is:closed`),
      lifetimes: this.lifetimes.tallies(),
      silences: this.silences.tallies(),
      loops: loops.slice(0, MAX_ROWS),
    };
  }

  private startPile(kind: EndingKind): Pile {
    if (this.piles.size === MAX_KINDS_AT_HAND) this.sortPiles();
    const group = kind.health === 'fault' ? emptyGroup(kind) : null;
    const faults = group && entryIn(this.faults, faultFilter(group), () => ({ newestId: '', group }));
    const pile = {
      newestId: '',
      counts: new Counts(),
      one: Counts.ofOne(kind),
      faults,
      place: placeOf(kind),
    };
    this.piles.set(kind, pile);
    return pile;
  }

  private sortPiles(): void {
    for (const [kind, { counts, newestId, faults }] of this.piles) {
      this.total.add(counts);
      if (faults) noteNewest(faults, newestId);
      for (const field of FIELDS) {
        const value = kind[field];
        if (value === null) continue;
        const ofField = entryIn(this.groups, field, () => new Map<string | number, Group>());
        const group = entryIn(ofField, value, () => ({ newestId, counts: new Counts() }));
        group.counts.add(counts);
        noteNewest(group, newestId);
      }
    }
    this.piles.clear();
  }

  private async faultProblems(read: (id: string) => Promise<Connection | null>): Promise<Problem[]> {
    const groups = [...this.faults.values()].sort(newestFirst).map(({ group }) => group);
    const problems: Problem[] = [];
    for (const group of joinScattered(groups).sort(byWeight).slice(0, MAX_PROBLEMS)) {
      const example = await read(group.exampleId);
      if (example) problems.push(faultProblem(group, exampleOf(example)));
    }
    return problems;
  }

  private largest(
    field: Field,
    filterFor: (value: string) => string,
    labelFor: (value: string) => string = String,
  ): Tally[] {
    return [...(this.groups.get(field) ?? [])]
      .sort(([, a], [, b]) => b.counts.count - a.counts.count || newestFirst(a, b))
      .slice(0, MAX_ROWS)
      .map(([value, { counts }]) => ({
        label: labelFor(String(value)),
        filter: filterFor(String(value)),
        ...counts,
      }));
  }
}
