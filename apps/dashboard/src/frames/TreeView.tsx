import type { Tree } from '@wstap/api';
import { formatCount, plural } from '@wstap/protocol';
import { type ReactNode, useState } from 'react';
import { Highlighted } from '../ui/Highlighted.tsx';
import { LongText } from './LongText.tsx';

const CHILDREN_PER_STEP = 100;
const OPEN_DEPTH = 3;
const MAX_OPEN_SIBLINGS = 12;

export function TreeView({ tree }: { tree: Tree }): ReactNode {
  return (
    <div className="tree">
      <TreeNode label={null} tree={tree} openDepth={OPEN_DEPTH} />
    </div>
  );
}

interface NodeProps<Node = Tree> {
  label: ReactNode;
  tree: Node;
  /** How many more levels start open. */
  openDepth: number;
}

function TreeNode({ label, tree, openDepth }: NodeProps): ReactNode {
  if ('list' in tree || 'map' in tree) return <Branch label={label} tree={tree} openDepth={openDepth} />;
  return (
    <div className="leaf">
      {label}
      {'text' in tree ? (
        <span className="string">
          "<LongText text={tree.text} step={1000} />"
        </span>
      ) : (
        <span className="literal">
          <Highlighted text={tree.literal} />
        </span>
      )}
    </div>
  );
}

function Branch({
  label,
  tree,
  openDepth,
}: NodeProps<Extract<Tree, { list: unknown } | { map: unknown }>>): ReactNode {
  const [open, setOpen] = useState(openDepth > 0);
  const [shown, setShown] = useState(CHILDREN_PER_STEP);
  const count = 'list' in tree ? tree.list.length : tree.map.length;
  const members =
    'list' in tree
      ? tree.list.slice(0, shown).map((item, at) => [String(at), item] as const)
      : tree.map.slice(0, shown);
  return (
    <details
      open={open}
      onToggle={(event) => event.target === event.currentTarget && setOpen(event.currentTarget.open)}
    >
      <summary>
        {label}
        <span className="muted">
          {'list' in tree ? `[${plural(count, 'item')}]` : `{${plural(count, 'key')}}`}
        </span>
      </summary>
      {open && (
        <ul>
          {[...members.entries()].map(([at, [key, member]]) => (
            <li key={at}>
              <TreeNode
                label={
                  <>
                    <bdi className="key">
                      <Highlighted text={key} />
                    </bdi>
                    :{' '}
                  </>
                }
                tree={member}
                openDepth={count > MAX_OPEN_SIBLINGS ? 0 : openDepth - 1}
              />
            </li>
          ))}
          {count > shown && (
            <li className="leaf">
              <button type="button" className="link" onClick={() => setShown(shown * 4)}>
                show more ({formatCount(count - shown)} left)
              </button>
            </li>
          )}
        </ul>
      )}
    </details>
  );
}
