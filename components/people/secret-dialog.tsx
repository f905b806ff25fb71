import { Check, Copy } from 'lucide-react';
import { useRef, useState } from 'react';
import { useTranslations } from 'use-intl';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';

interface SecretDialogProps {
  title: string;
  description: string;
  secret: string;
  onClose: () => void;
}

/** Shows what the server tells only once. */
export function SecretDialog({ secret, ...dialog }: SecretDialogProps) {
  const t = useTranslations('people.secret');
  const text = useRef<HTMLElement>(null);
  const [copied, setCopied] = useState(false);
  async function copy() {
    if (text.current) getSelection()?.selectAllChildren(text.current);
    try {
      await navigator.clipboard.writeText(secret);
      setCopied(true);
    } catch {
      // A page on plain HTTP has no clipboard API.
      setCopied(document.execCommand('copy'));
    }
  }
  return (
    <Dialog {...dialog}>
      <code
        ref={text}
        className="block rounded-control border bg-sunken p-3 font-mono break-all whitespace-pre-line select-all"
      >
        {secret}
      </code>
      <p className="mt-2 text-[0.8125rem] text-muted">{t('once')}</p>
      <div className="mt-5 flex justify-end gap-2 max-sm:*:flex-1">
        <Button variant="primary" aria-live="polite" onClick={() => void copy()}>
          {copied ? <Check /> : <Copy />}
          {t(copied ? 'copied' : 'copy')}
        </Button>
        <Button onClick={dialog.onClose}>{t('done')}</Button>
      </div>
    </Dialog>
  );
}
