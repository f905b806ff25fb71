import { ArrowLeft } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { useTranslations } from 'use-intl';
import { CheckList } from '@/components/control/check-list';
import { CommandProgress } from '@/components/control/command-progress';
import { Consequences } from '@/components/control/consequences';
import { useCommandRun } from '@/components/control/use-command-run';
import { useGate } from '@/components/control/use-gate';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import type { CommandOffer } from '@/lib/api/control';
import type { Setting } from '@/lib/api/settings';
import type { KnownMode } from '@/lib/profiles/roles';
import type { Edit } from '@/lib/settings/draft';
import { useShownDevice } from '../device-context';
import { GuideStep } from './guide-step';
import { ModeButton, usePresentMode } from './mode';
import { EditList, ResultList } from './review';

interface GuideProps {
  offer: CommandOffer;
  settings: Setting[];
  edits: Edit[];
  /** Why the write would be refused in any mode. Nobody should leave a site unprotected for that. */
  obstacle: string | undefined;
  onMode: (mode: KnownMode) => void;
  /** Given the keys whose values took. It must stay the same function. */
  onWritten: (keys: string[]) => void;
  onClose: () => void;
}

/** The steps follow the controller's state, and each waits for a click. */
export function Guide({ offer, settings, edits, obstacle, onMode, onWritten, onClose }: GuideProps) {
  const t = useTranslations('settings.guide');
  const modeName = useTranslations('fleet.mode');
  const { device } = useShownDevice();
  const mode = usePresentMode();
  const gate = useGate(device)(offer);
  const run = useCommandRun(device.id);
  const [sent, setSent] = useState<Edit[]>([]);
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => top.current?.focus(), []);

  const isSent = Boolean(run.command) || run.inDoubt;
  const results = run.command?.status === 'pending' ? undefined : run.command?.results;
  useEffect(() => onWritten(results?.filter(({ took }) => took).map(({ key }) => key) ?? []), [results, onWritten]);

  const writeMode = offer.needsMode?.find((needed) => needed !== 'unknown');
  const leaving = device.control.commands.find(({ name }) => name === `mode.${writeMode}`);
  const isInWriteMode = offer.needsMode?.includes(mode) ?? true;
  const isOver = Boolean(results) || run.inDoubt;
  const allTook = run.command?.status === 'confirmed';
  const isWritable = edits.length > 0 && edits.every(({ fault }) => !fault);
  const next = isOver ? 'auto' : isSent ? 'verify' : isInWriteMode ? 'write' : 'off';
  const isBack = isOver && mode === 'auto';
  const first = writeMode ? 2 : 1;

  function write() {
    setSent(edits);
    const values = Object.fromEntries(edits.map(({ setting, wanted }) => [setting.key, wanted]));
    run.send({ command: offer.name, values });
  }

  return (
    <div ref={top} tabIndex={-1} className="grid scroll-mt-96 items-start gap-4 outline-none lg:grid-cols-[2fr_3fr]">
      <Card
        title={t('review')}
        aside={
          <Button disabled={run.sending || (isSent && !isOver)} onClick={onClose}>
            <ArrowLeft />
            {t('back')}
          </Button>
        }
      >
        <EditList edits={isSent ? sent.map((edit) => ({ ...edit, began: null })) : edits} />
        {!isSent && !isWritable && <p className="text-muted">{t(edits.length > 0 ? 'hasFaults' : 'nothingLeft')}</p>}
      </Card>
      <Card flush title={t('title')}>
        <ol className="divide-y">
          {writeMode && (
            <GuideStep
              number={1}
              title={t('off', { mode: modeName(writeMode) })}
              isDone={isInWriteMode || allTook}
              isNext={next === 'off'}
            >
              <p className="text-muted">{t('offHint', { mode: modeName(writeMode) })}</p>
              {next === 'off' &&
                isWritable &&
                (obstacle ? (
                  <Notice tone="shutdown" title={t('obstacle')}>
                    {obstacle}
                  </Notice>
                ) : (
                  <>
                    {leaving && <Consequences device={device} offer={leaving} />}
                    <ModeButton mode={writeMode} isNext onOpen={() => onMode(writeMode)} />
                  </>
                ))}
            </GuideStep>
          )}
          <GuideStep number={first} title={t('write')} isDone={allTook} isNext={next === 'write'}>
            {next === 'write' && (
              <>
                <CheckList gate={gate} />
                <ErrorNotice error={run.error} />
                <Button
                  variant="primary"
                  disabled={!isWritable || gate.blocker !== null || run.sending}
                  onClick={write}
                >
                  {t('send', { count: edits.length })}
                </Button>
              </>
            )}
            <CommandProgress run={run} />
          </GuideStep>
          <GuideStep number={first + 1} title={t('verify')} isDone={allTook} isNext={next === 'verify'}>
            {results ? (
              <ResultList results={results} settings={settings} />
            ) : (
              <p className="text-muted">{t('verifyHint')}</p>
            )}
            {isOver && !allTook && edits.length > 0 && (
              <Button onClick={() => run.reset()}>{t('again', { count: edits.length })}</Button>
            )}
          </GuideStep>
          <GuideStep number={first + 2} title={t('auto')} isDone={isBack} isNext={next === 'auto' && !isBack}>
            <p className={isBack ? undefined : 'text-muted'}>{t(isBack ? 'inAuto' : 'autoHint')}</p>
            {mode !== 'auto' && <ModeButton mode="auto" isNext={next === 'auto'} onOpen={() => onMode('auto')} />}
            {isBack && (
              <Button variant="primary" onClick={onClose}>
                {t('finish')}
              </Button>
            )}
          </GuideStep>
        </ol>
      </Card>
    </div>
  );
}
