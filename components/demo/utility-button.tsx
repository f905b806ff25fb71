import { Zap, ZapOff } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { useConnectionStatus } from '../live/hooks';
import { useDemoSite, useSetUtility } from '../queries/demo';
import { useMay } from '../queries/people';
import { Button } from '../ui/button';
import { ErrorNotice } from '../ui/notice';

/** Plays an outage at a simulated site. */
export function UtilityButton({ siteId }: { siteId: string }) {
  const t = useTranslations('demo');
  const site = useDemoSite(siteId).data;
  const setUtility = useSetUtility(siteId);
  const live = useConnectionStatus() === 'live';
  const mayOperate = useMay('operate');
  if (site?.utilityFailed == null || !mayOperate) return null;
  return (
    <>
      <ErrorNotice error={setUtility.error} />
      <Button
        variant="simulated"
        className="w-46"
        disabled={!live}
        onClick={() => setUtility.mutate(!site.utilityFailed)}
      >
        {site.utilityFailed ? <Zap /> : <ZapOff />}
        {t(site.utilityFailed ? 'restore' : 'fail')}
      </Button>
    </>
  );
}
