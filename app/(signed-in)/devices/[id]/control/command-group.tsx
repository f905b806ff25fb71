import { Lock } from 'lucide-react';
import { useId } from 'react';
import type { Gate } from '@/components/control/use-gate';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import type { CommandOffer } from '@/lib/api/control';

interface CommandGroupProps {
  title: string;
  offers: CommandOffer[];
  gateOf: (offer: CommandOffer) => Gate;
  onChoose: (offer: CommandOffer) => void;
}

const Reason = ({ id, children }: { id: string; children: string }) => (
  <p id={id} className="flex gap-1.5 text-[0.8125rem] text-warning">
    <Lock aria-hidden className="mt-0.5 size-3.5 shrink-0" />
    {children}
  </p>
);

export function CommandGroup({ title, offers, gateOf, onChoose }: CommandGroupProps) {
  const id = useId();
  const rows = offers.map((offer) => ({ offer, blocker: gateOf(offer).blocker }));
  // A reason that holds for the whole group is given once.
  const shared = rows.every(({ blocker }) => blocker === rows[0]?.blocker) ? rows[0]?.blocker : null;
  return (
    <Card flush title={title} aside={shared && <Reason id={id}>{shared}</Reason>}>
      <ul className="divide-y">
        {rows.map(({ offer, blocker }) => (
          <li
            key={offer.name}
            className="grid items-center gap-x-4 gap-y-1.5 px-4 py-3 sm:grid-cols-[14rem_1fr] sm:px-5"
          >
            <Button
              disabled={Boolean(blocker)}
              aria-describedby={blocker ? (shared ? id : id + offer.name) : undefined}
              onClick={() => onChoose(offer)}
            >
              {offer.label}
            </Button>
            <div>
              <p className="text-[0.8125rem] text-muted">{offer.effect}</p>
              {blocker && !shared && <Reason id={id + offer.name}>{blocker}</Reason>}
            </div>
          </li>
        ))}
      </ul>
    </Card>
  );
}
