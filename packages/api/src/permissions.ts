export const GUEST_ROLES = ['viewer', 'editor'] as const;
export type Role = 'owner' | (typeof GUEST_ROLES)[number];

/** Every route, and the live feed, names one of these. A guest has it only within the invite's session. */
export const PERMISSIONS = {
  /** Needs no token. */
  anyone: ['viewer', 'editor', 'owner'],
  read: ['viewer', 'editor', 'owner'],
  /** Notes, labels and pins. */
  annotate: ['editor', 'owner'],
  /** The workbench, on connections that exist. */
  intervene: ['editor', 'owner'],
  /** Taps, outbound connections, imports, invites, credentials and deleting. */
  owner: ['owner'],
} as const satisfies Record<string, readonly Role[]>;

export type Permission = keyof typeof PERMISSIONS;

export const allows = (role: Role | null | undefined, permission: Permission): boolean =>
  permission === 'anyone' || PERMISSIONS[permission].some((allowed) => allowed === role);
