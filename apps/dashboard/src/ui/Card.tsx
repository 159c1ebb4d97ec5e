import type { ReactNode } from 'react';

export function Card({
  title,
  actions,
  children,
}: {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section className="card stack tight" aria-label={title}>
      <div className="row wrapping">
        <h3 className="eyebrow grow">{title}</h3>
        {actions}
      </div>
      {children}
    </section>
  );
}
