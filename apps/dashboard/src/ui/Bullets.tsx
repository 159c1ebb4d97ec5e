import type { ReactNode } from 'react';

export function Bullets({ items }: { items: readonly string[] }): ReactNode {
  return (
    <ul className="bullets">
      {items.map((item) => (
        <li key={item}>{item}</li>
      ))}
    </ul>
  );
}
