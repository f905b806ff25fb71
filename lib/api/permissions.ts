export const USER_ROLES = ['viewer', 'operator', 'admin'] as const;
export type UserRole = (typeof USER_ROLES)[number];

/**
 * `operate` acknowledges alarms and sends commands. `administer` changes the caller's sites and their devices.
 * `manage` changes what concerns every site, such as people, so nobody who is limited to some sites has it.
 */
export const PERMISSIONS = ['view', 'operate', 'administer', 'manage'] as const;
export type Permission = (typeof PERMISSIONS)[number];

const GRANTS: Record<UserRole, readonly Permission[]> = {
  viewer: ['view'],
  operator: ['view', 'operate'],
  admin: PERMISSIONS,
};

/** `siteIds` is `null` for every site. */
export const permissionsOf = (role: UserRole, siteIds: readonly string[] | null = null) =>
  GRANTS[role].filter((permission) => permission !== 'manage' || siteIds === null);
