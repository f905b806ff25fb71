import { z } from 'zod';
import { id } from './common';

/** `GET /demo/sites/{id}`, and the answer to `PUT /demo/sites/{id}/utility`. */
export const demoSiteSchema = z.object({ siteId: id, utilityFailed: z.boolean() });
export type DemoSite = z.infer<typeof demoSiteSchema>;

export const demoUtilitySchema = z.strictObject({ failed: z.boolean() });
