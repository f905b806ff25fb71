import type { Device, Site } from '@/lib/api/fleet';
import type { AuditEvent } from '../audit/record';

export const siteEvent = (verb: string, { id, name }: Pick<Site, 'id' | 'name'>, details: object): AuditEvent => ({
  action: `site.${verb}`,
  subject: name,
  siteId: id,
  details,
});

export const deviceEvent = (verb: string, { id, name, siteId, siteName }: Device, details: object): AuditEvent => ({
  action: `device.${verb}`,
  subject: name,
  siteId,
  deviceId: id,
  details: { site: siteName, ...details },
});
