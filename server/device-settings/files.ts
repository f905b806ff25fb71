// Settings as a file: the export, and reading one back.
import { FILE_MARK, type Restorable, restorableSchema, type SettingsSet } from '@/lib/api/settings';
import { GenDeckError } from '@/lib/errors';
import { csvResponse, downloadHeaders } from '../http/csv';

// prettier-ignore
const COLUMNS = ['site', 'device', 'model', 'simulated', 'takenAt', 'group', 'key', 'label', 'value', 'unit', 'text', 'quality'] as const;

export function exportResponse(set: SettingsSet, format: 'json' | 'csv'): Response {
  const fileName = `settings-${set.deviceName}-${set.takenAt.slice(0, 10)}.${format}`;
  if (format === 'json') {
    const text = `${JSON.stringify({ ...FILE_MARK, ...set }, null, 2)}\n`;
    return new Response(text, { headers: downloadHeaders(fileName, 'application/json') });
  }
  const rows = set.settings.map((setting) => {
    const cells = { ...set, site: set.siteName, device: set.deviceName, ...setting };
    return COLUMNS.map((column) => cells[column]);
  });
  return csvResponse(fileName, [...COLUMNS], [rows]);
}

function complaintAbout([issue]: { path: PropertyKey[]; message: string }[]): string {
  const part = issue?.path[0];
  if (!issue || !part || part === 'format') return 'This is not a GenDeck settings export. Choose its JSON file.';
  if (part === 'version') return `This GenDeck reads only version ${FILE_MARK.version} of the settings export.`;
  return `This settings export is damaged at ${issue.path.join('.')}: ${issue.message}.`;
}

export function readExport(file: unknown): Restorable {
  const { data, error } = restorableSchema.safeParse(file);
  if (error) throw new GenDeckError('invalid_file', complaintAbout(error.issues), { field: 'file' });
  return data;
}
