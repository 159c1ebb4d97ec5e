import { Bug } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { Empty } from '../ui/Empty.tsx';

interface Props {
  /** Going elsewhere gets a new try. */
  place: string;
  children: ReactNode;
}

/** Keeps a page that fails to draw from taking the whole dashboard with it. */
export class CrashBarrier extends Component<Props, { error: unknown }> {
  override state: { error: unknown } = { error: null };

  static getDerivedStateFromError(error: unknown): { error: unknown } {
    return { error };
  }

  override componentDidUpdate({ place }: Props): void {
    if (this.state.error && place !== this.props.place) this.setState({ error: null });
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <Empty icon={Bug} title="This page could not be drawn">
        <p className="wrap">Recording goes on. {String(this.state.error)}</p>
        <button type="button" onClick={() => location.reload()}>
          Reload
        </button>
      </Empty>
    );
  }
}
