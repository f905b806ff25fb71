import { MODELS } from '@/lib/profiles';
import { pointInfoOf } from '@/lib/readings/state';
import { inColumns } from './columns';

export function modelsCommand({ json }: { json?: boolean }): void {
  const models = MODELS.map((model) => {
    const { id, name, vendor, kind } = model;
    return { id, name, vendor, kind, points: model.profile().points.map(pointInfoOf) };
  });
  if (json) return console.log(JSON.stringify(models));
  const rows = models.map(({ id, name, vendor, points }) => [id, `${vendor} ${name}`, String(points.length)]);
  console.log(inColumns([['ID', 'MODEL', 'POINTS'], ...rows]).join('\n'));
}
