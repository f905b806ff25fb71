import { X } from 'lucide-react';
import { Dialog as Primitive } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import { useTranslations } from 'use-intl';
import { Button } from './button';

interface DialogProps {
  title: string;
  description: string;
  onClose: () => void;
  children: ReactNode;
}

/** Open for as long as it is rendered, so that its contents start afresh each time. A sheet on a phone. */
export function Dialog({ title, description, onClose, children }: DialogProps) {
  const t = useTranslations('common');
  const [opener] = useState(() => document.activeElement);
  return (
    <Primitive.Root open onOpenChange={onClose}>
      <Primitive.Portal>
        <Primitive.Overlay className="fixed inset-0 z-40 flex items-end justify-center bg-scrim sm:items-start sm:px-4 sm:pt-[10dvh]">
          <Primitive.Content
            onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
            onInteractOutside={(event) => event.preventDefault()}
            className="relative max-h-[92dvh] w-full overflow-y-auto overscroll-contain rounded-t-2xl border bg-surface p-5 pb-[max(1.25rem,env(safe-area-inset-bottom))] shadow-2xl outline-none sm:max-h-[85dvh] sm:max-w-lg sm:rounded-2xl sm:p-6"
          >
            <Primitive.Title className="pr-10 text-lg font-semibold tracking-tight">{title}</Primitive.Title>
            <Primitive.Description className="mt-1 mb-5 text-muted">{description}</Primitive.Description>
            {children}
            <Button
              square
              variant="quiet"
              aria-label={t('dismiss')}
              onClick={onClose}
              className="absolute top-3 right-3"
            >
              <X />
            </Button>
          </Primitive.Content>
        </Primitive.Overlay>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
