export const USER_ROLES = ['viewer', 'operator', 'admin'] as const;
export type UserRole = (typeof USER_ROLES)[number];

/** `operate` acknowledges alarms and sends commands. `administer` changes sites, devices and people. */
export const PERMISSIONS = ['view', 'operate', 'administer'] as const;
export type Permission = (typeof PERMISSIONS)[number];

const GRANTS: Record<UserRole, readonly Permission[]> = {
  viewer: ['view'],
  operator: ['view', 'operate'],
  admin: ['view', 'operate', 'administer'],
};

export const permissionsOf = (role: UserRole) => GRANTS[role];
