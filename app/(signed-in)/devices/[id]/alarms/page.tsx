'use client';

import { AlarmBrowser } from '@/components/alarms/alarm-browser';
import { OutOfServiceButton } from '@/components/alarms/suppression-buttons';
import { useShownDevice } from '../device-context';
import { DerivedSettings } from './derived-settings';

export default function DeviceAlarms() {
  const { device } = useShownDevice();
  return (
    <>
      <AlarmBrowser device={device} actions={<OutOfServiceButton deviceId={device.id} deviceName={device.name} />} />
      <DerivedSettings deviceId={device.id} />
    </>
  );
}
