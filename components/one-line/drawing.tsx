import { positionOf, type Circuit } from './circuit';
import { layOutBus, layOutFeeder, LOAD_LAYOUT, SWITCH_LAYOUT } from './layout';
import { Placed, Route } from './placement';
import { Breaker, Conductor, LoadSymbol, QuestionMark, SourceSymbol, SwitchEnclosure, TransferSwitch } from './symbols';

function SwitchGear({ feeders, load }: Circuit) {
  const position = positionOf(feeders);
  const side = position === feeders[0]?.id ? 'first' : 'second';
  return (
    <>
      <Conductor part="load" state={load.power}>
        <Route through={SWITCH_LAYOUT.toLoad} />
      </Conductor>
      <Placed at={SWITCH_LAYOUT.origin} directed>
        <TransferSwitch
          part="switch"
          state={position}
          thrown={position === 'unknown' ? null : position === 'off' ? 'off' : side}
          contacts={feeders.map(({ power }) => power)}
          output={load.power}
        />
      </Placed>
      {position === 'unknown' && (
        <Placed at={SWITCH_LAYOUT.middle}>
          <QuestionMark />
        </Placed>
      )}
    </>
  );
}

function BusGear({ feeders, load }: Circuit) {
  const bus = layOutBus(feeders.length);
  const places = feeders.map((feeder, index) => ({ ...feeder, place: layOutFeeder(index, feeders.length) }));
  return (
    <>
      <Conductor part="load" state={load.power}>
        {places.map(({ id, place }) => (
          <Route key={id} through={place.toBus} />
        ))}
        <Route through={bus.bar} />
        <Route through={bus.toLoad} />
      </Conductor>
      {places.map(({ id, contact, place }) => (
        <g key={id}>
          <Placed at={place.breaker} directed>
            <Breaker part={`breaker-${id}`} state={contact} output={load.power} />
          </Placed>
          {contact === 'unknown' && (
            <Placed at={place.breakerMiddle}>
              <QuestionMark />
            </Placed>
          )}
        </g>
      ))}
    </>
  );
}

/** The symbols and conductors. The labels say all of it in words, so assistive technology skips this. */
export function Drawing({ circuit, alarming }: { circuit: Circuit; alarming: boolean }) {
  const { feeders, gear, load } = circuit;
  return (
    <svg aria-hidden className="absolute inset-0 size-full">
      <svg x="50%" y="50%" className="overflow-visible">
        {gear === 'transferSwitch' && (
          <Placed at={SWITCH_LAYOUT.origin} directed>
            <SwitchEnclosure />
          </Placed>
        )}
        {feeders.map(({ id, kind, power }, index) => {
          const place = layOutFeeder(index, feeders.length);
          return (
            <g key={id}>
              <Conductor part={`source-${id}`} state={power}>
                <Route through={gear === 'breakers' ? place.toBreaker : place.toSwitch} />
              </Conductor>
              <Placed at={place.source}>
                <SourceSymbol kind={kind} power={power} />
              </Placed>
            </g>
          );
        })}
        {gear === 'breakers' ? <BusGear {...circuit} /> : <SwitchGear {...circuit} />}
        <Placed at={LOAD_LAYOUT.origin} directed>
          <LoadSymbol power={load.power} alarming={alarming} />
        </Placed>
      </svg>
    </svg>
  );
}
