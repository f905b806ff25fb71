import { useFormatter, useTranslations } from 'use-intl';
import type { CommandOffer } from '@/lib/api/control';
import type { DeviceDetail } from '@/lib/api/fleet';
import { type Check, controllerChecks, firstFailure, ownChecks, permissionFor, mayOvertake } from '@/lib/control/gate';
import { useStorage } from '../live/hooks';
import type { Live } from '../live/pushed';
import { useCommandPages, useLockout } from '../queries/commands';
import { useMe } from '../queries/people';

export interface Gate {
  /** Empty while they cannot be told. */
  checks: (Check & { words: string })[];
  /** Why the command cannot be sent now, in words; null if it can. */
  blocker: string | null;
}

/** Explains the gate from live readings. The server reads it all again before it writes. */
export function useGate(device: Live<DeviceDetail>): (offer: CommandOffer) => Gate {
  const t = useTranslations();
  const format = useFormatter();
  const storage = useStorage();
  const permissions = useMe().data?.permissions ?? [];
  const lockout = useLockout(device.id).data;
  const pending = useCommandPages(device.id).data?.pages[0]?.items.filter(({ status }) => status === 'pending') ?? [];
  const reading = (key: string) => device.points.find((point) => point.key === key);

  function wordsOf(check: Check, { adminOnly, needs, needsMode }: CommandOffer): string {
    if (check.result === 'absent') return t('control.absent', { flag: check.name });
    if (check.result === 'waived') return t('control.waived');
    if (check.result !== 'failed') return t(`control.passed.${check.name}`);
    if (check.code === 'forbidden' && adminOnly) return t('control.blocked.adminOnly');
    if (check.code === 'wrong_state' && needs) return needs.otherwise;
    if (check.code !== 'wrong_mode' || !needsMode) return t(`control.blocked.${check.code}`);
    const modes = needsMode.map((mode) => t(`fleet.mode.${mode}`));
    return t('control.blocked.needsMode', { modes: format.list(modes, { type: 'disjunction' }) });
  }

  return (offer) => {
    // Without the socket, the last known contact and mode prove nothing.
    if (device.stale) return { checks: [], blocker: t('control.blocked.notLive') };
    if (storage.down) return { checks: [], blocker: t('storage.down.blocked') };
    if (lockout === undefined) return { checks: [], blocker: t('control.blocked.lockoutUnknown') };
    const permitted = permissions.includes(permissionFor(offer));
    const { controlEnabled, control, mode } = device;
    const checks = [
      ...ownChecks(offer, { permitted, controlEnabled, lockedOut: lockout !== null, contact: device }),
      ...controllerChecks(offer, { flags: control, mode, reading }),
    ];
    const failure = firstFailure(checks);
    const busy = pending.some(({ command, sentAt }) => {
      const earlier = control.commands.find(({ name }) => name === command);
      return earlier && !mayOvertake(offer, earlier, sentAt !== null);
    });
    return {
      checks: checks.map((check) => ({ ...check, words: wordsOf(check, offer) })),
      blocker: failure ? wordsOf(failure, offer) : busy ? t('control.blocked.busy') : null,
    };
  };
}
