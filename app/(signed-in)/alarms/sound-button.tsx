import { Volume2, VolumeOff } from 'lucide-react';
import { useEffect, useState } from 'react';
import { useTranslations } from 'use-intl';
import { useOpenAlarms } from '@/components/queries/alarms';
import { Button } from '@/components/ui/button';

const REPEAT_MS = 10_000;
const BEEP_SECONDS = 0.18;

function beep(audio: AudioContext, times: number) {
  for (let count = 0; count < times; count++) {
    const at = audio.currentTime + count * BEEP_SECONDS * 1.5;
    const tone = new OscillatorNode(audio, { frequency: 880 });
    const volume = new GainNode(audio);
    volume.gain.setValueAtTime(0.25, at).exponentialRampToValueAtTime(0.01, at + BEEP_SECONDS);
    tone.connect(volume).connect(audio.destination);
    tone.start(at);
    tone.stop(at + BEEP_SECONDS);
  }
}

/** A browser plays sound only after a click, so the choice is not remembered: it would show as on, and be silent. */
export function SoundButton() {
  const t = useTranslations('alarms.sound');
  const [audio, setAudio] = useState<AudioContext | null>(null);
  const waiting = useOpenAlarms().data?.filter(({ state }) => state === 'unacknowledged') ?? [];
  const beeps = waiting.length === 0 ? 0 : waiting.some(({ severity }) => severity === 'shutdown') ? 3 : 2;

  useEffect(() => () => void audio?.close(), [audio]);
  useEffect(() => {
    if (!audio || beeps === 0) return;
    beep(audio, beeps);
    const timer = setInterval(() => beep(audio, beeps), REPEAT_MS);
    return () => clearInterval(timer);
  }, [audio, beeps]);

  function toggle() {
    const next = audio ? null : new AudioContext();
    if (next && beeps === 0) beep(next, 1);
    setAudio(next);
  }

  return (
    <Button title={t('hint')} onClick={toggle}>
      {audio ? <Volume2 /> : <VolumeOff />}
      {t(audio ? 'on' : 'off')}
    </Button>
  );
}
