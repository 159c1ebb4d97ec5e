/** For each identity its last visit, and for those that came again how often they came. */
function tally(identities: readonly number[]): {
  lastVisit: Map<number, number>;
  visits: Map<number, number>;
} {
  const lastVisit = new Map<number, number>();
  const visits = new Map<number, number>();
  identities.forEach((identity, at) => {
    if (!identity) return;
    const known = lastVisit.size;
    if (lastVisit.set(identity, at).size === known) visits.set(identity, (visits.get(identity) ?? 1) + 1);
  });
  return { lastVisit, visits };
}

/**
 * Cuts the visits from one address wherever another client comes, unless one that loops is yet to come back. Those
 * that take turns stay together, so that a span of time still lists exactly a stretch's visits. A visit that did not
 * say who it was, whose identity is 0, goes with those before it.
 *
 * Gives the stretches of at least `least` visits in which most of those who said who they were had come before.
 */
export function stretchesOf(identities: readonly number[], least: number): [from: number, to: number][] {
  if (identities.length < least) return [];
  const { lastVisit, visits } = tally(identities);
  if (lastVisit.size <= 1) return [[0, identities.length]];

  const stretches: [number, number][] = [];
  let [from, reach, named, clients, previous] = [0, 0, 0, 0, 0];
  const cutAt = (to: number): void => {
    if (to - from >= least && clients <= Math.max(1, named / 2)) stretches.push([from, to]);
    from = to;
    named = clients = 0;
  };
  identities.forEach((identity, at) => {
    const last = lastVisit.get(identity);
    if (last === undefined) return;
    if (named > 0 && at > reach && identity !== previous) cutAt(at);
    if ((visits.get(identity) ?? 1) >= least) reach = Math.max(reach, last);
    previous = identity;
    named++;
    if (last === at) clients++;
  });
  cutAt(identities.length);
  return stretches;
}
