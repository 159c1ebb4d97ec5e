export interface StorageStatus {
  /** Why frames are not being stored right now, or null while they are. */
  problem: string | null;
  /** What the disk cap last removed. */
  removed: { time: number; message: string } | null;
  maxBytes: number;
}
