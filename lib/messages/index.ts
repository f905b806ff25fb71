import type {} from 'use-intl';
import admin from './en/admin.json';
import alarms from './en/alarms.json';
import audit from './en/audit.json';
import auth from './en/auth.json';
import common from './en/common.json';
import control from './en/control.json';
import demo from './en/demo.json';
import device from './en/device.json';
import diagnostics from './en/diagnostics.json';
import diagram from './en/diagram.json';
import fleet from './en/fleet.json';
import people from './en/people.json';
import settings from './en/settings.json';
import trends from './en/trends.json';

export const messages = {
  admin,
  alarms,
  audit,
  auth,
  common,
  control,
  demo,
  device,
  diagnostics,
  diagram,
  fleet,
  people,
  settings,
  trends,
};

// Makes a misspelt message key a type error.
declare module 'use-intl' {
  interface AppConfig {
    Messages: typeof messages;
  }
}
