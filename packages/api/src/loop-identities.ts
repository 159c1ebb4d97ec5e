/**
 * Cuts the visits from one address wherever all who came before are gone for good and somebody new comes. Clients
 * that take turns stay together, so that a span of time still lists exactly a stretch's visits. A visit that did not
 * say who it was, whose identity is 0, goes with those before it.
 *
 * Gives the stretches of at least `least` visits in which most of those who said who they were had come before.
 */
export function stretchesOf(identities: readonly number[], least: number): [from: number, to: number][] {
  if (identities.length < least) return [];
  const lastVisit = new Map<number, number>();
  identities.forEach((identity, at) => {
    if (identity) lastVisit.set(identity, at);
  });
  if (lastVisit.size <= 1) return [[0, identities.length]];

  const stretches: [number, number][] = [];
  let [from, reach, named, clients] = [0, 0, 0, 0];
  const cutAt = (to: number): void => {
    if (to - from >= least && clients <= Math.max(1, named / 2)) stretches.push([from, to]);
    from = to;
    named = clients = 0;
  };
  identities.forEach((identity, at) => {
    const last = lastVisit.get(identity);
    if (last === undefined) return;
    if (named > 0 && at > reach) cutAt(at);
    reach = Math.max(reach, last);
    named++;
    if (last === at) clients++;
  });
  cutAt(identities.length);
  return stretches;
}
