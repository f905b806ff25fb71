// Gives the keys their types. Import only its type: the build hands each page the strings that it needs.
// A new area is a file in en/ and two lines here.
import type {} from 'use-intl';
import admin from './en/admin.json';
import alarms from './en/alarms.json';
import audit from './en/audit.json';
import auth from './en/auth.json';
import channels from './en/channels.json';
import common from './en/common.json';
import control from './en/control.json';
import demo from './en/demo.json';
import device from './en/device.json';
import diagnostics from './en/diagnostics.json';
import diagram from './en/diagram.json';
import events from './en/events.json';
import fleet from './en/fleet.json';
import health from './en/health.json';
import importing from './en/importing.json';
import incidents from './en/incidents.json';
import people from './en/people.json';
import push from './en/push.json';
import readiness from './en/readiness.json';
import replay from './en/replay.json';
import reports from './en/reports.json';
import rules from './en/rules.json';
import settings from './en/settings.json';
import storage from './en/storage.json';
import tests from './en/tests.json';
import topology from './en/topology.json';
import trends from './en/trends.json';
import units from './en/units.json';
import wall from './en/wall.json';
import workers from './en/workers.json';

export const messages = {
  admin,
  alarms,
  audit,
  auth,
  channels,
  common,
  control,
  demo,
  device,
  diagnostics,
  diagram,
  events,
  fleet,
  health,
  importing,
  incidents,
  people,
  push,
  readiness,
  replay,
  reports,
  rules,
  settings,
  storage,
  tests,
  topology,
  trends,
  units,
  wall,
  workers,
};

// Makes a misspelt message key a type error.
declare module 'use-intl' {
  interface AppConfig {
    Messages: typeof messages;
  }
}
