/** Runs in the page. Lists text that is cut off with no sign, squeezed away, overlapped or scrolled sideways. */
export function layoutFaults() {
  const MIN_ELLIPSIS_WIDTH = 30;
  const root = document.querySelector('dialog[open]') ?? document.body;
  const faults = new Set();
  const report = (fault, element) =>
    faults.add(`${fault}: ${element.localName}.${element.className} "${element.textContent.slice(0, 40)}"`);
  const ancestors = (element) =>
    element ? [element, ...(element.matches('dialog') ? [] : ancestors(element.parentElement))] : [];

  /** What can be seen of a box. Scrolling up and down, and an ellipsis, are the fair ways to hide the rest. */
  function visiblePart({ left, right, top, bottom }, element) {
    let scrolls = false;
    for (const ancestor of ancestors(element)) {
      const { overflowX, overflowY, textOverflow } = getComputedStyle(ancestor);
      if (overflowX === 'visible' && ancestor !== document.documentElement) continue;
      const box = ancestor.getBoundingClientRect();
      const isWider = left < box.left - 1 || right > box.right + 1;
      scrolls ||= overflowY === 'auto' || ancestor.matches('.virtual-window');
      if (isWider && textOverflow !== 'ellipsis') report('cut off at the side', element);
      else if (isWider && box.width < MIN_ELLIPSIS_WIDTH) report('squeezed away', element);
      if (!scrolls && (top < box.top - 3 || bottom > box.bottom + 3))
        report('cut off above or below', element);
      [left, right] = [Math.max(left, box.left), Math.min(right, box.right)];
      [top, bottom] = [Math.max(top, box.top), Math.min(bottom, box.bottom)];
      if (left >= right || top >= bottom) return [];
    }
    return [{ left, right, top, bottom, element }];
  }

  const seen = [];
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    const element = node.parentElement;
    if (!node.data.trim() || !element.checkVisibility() || element.closest('.visually-hidden, textarea'))
      continue;
    const range = document.createRange();
    const [start, end] = [node.data.search(/\S/), node.data.trimEnd().length];
    range.setStart(node, start);
    range.setEnd(node, end);
    for (const box of [...range.getClientRects()].slice(0, 50)) seen.push(...visiblePart(box, element));
  }
  for (const element of root.querySelectorAll('button:not(.link) > svg, input, select, textarea'))
    if (element.checkVisibility() && !element.closest('.filter'))
      seen.push(...visiblePart(element.getBoundingClientRect(), element));

  const grounded = seen.filter(({ element }) => !element.closest('.filter-popup, .follow'));
  for (const [at, a] of grounded.entries()) {
    for (const b of grounded.slice(at + 1)) {
      const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
      const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
      if (across > 2 && down > 6 && a.element !== b.element)
        report(`under "${b.element.textContent.slice(0, 20)}"`, a.element);
    }
  }
  return [...faults];
}
