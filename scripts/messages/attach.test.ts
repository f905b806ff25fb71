import { expect, it } from 'vitest';
import { areasOf } from './attach.js';

it.each([
  ["useTranslations('fleet.mode'); useTranslations('common'); t('alarms.none')", ['fleet', 'common']],
  ["useTranslations(); t(up ? 'common.save' : `admin.${key}`); role === 'engine.battery'", ['common', 'admin']],
  ['useMessages().events.names', ['events']],
])('finds the strings that %s needs', (source, areas) => expect(areasOf(source)).toEqual(areas));
