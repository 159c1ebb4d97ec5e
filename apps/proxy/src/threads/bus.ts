import { BroadcastChannel } from 'node:worker_threads';
import type { Topic } from '@wstap/api';

export type Change = { type: 'connections'; ids: string[] } | { type: 'stale'; topic: Topic };

/** Tells every thread, this one included, what has changed in the store. */
export class Bus {
  private readonly channel: BroadcastChannel;
  private readonly listeners: ((change: Change) => void)[] = [];

  constructor(name: string) {
    this.channel = new BroadcastChannel(name);
    this.channel.onmessage = ({ data }): void => this.deliver(data as Change);
    this.channel.unref();
  }

  publish(change: Change): void {
    this.channel.postMessage(change);
    this.deliver(change);
  }

  subscribe(listener: (change: Change) => void): void {
    this.listeners.push(listener);
  }

  close(): void {
    this.channel.close();
  }

  private deliver(change: Change): void {
    for (const listener of this.listeners) listener(change);
  }
}
