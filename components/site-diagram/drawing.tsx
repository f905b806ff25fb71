import type { ReactNode } from 'react';
import { type Circuit, positionOf, type Power } from '../one-line/circuit';
import { Breaker, BREAKER_LENGTH, Conductor, LoadSymbol, QuestionMark, SourceSymbol } from '../one-line/symbols';
import { SWITCH, SwitchEnclosure, TransferSwitch } from '../one-line/symbols';
import { junctionsOf, withPaths } from './layout/crossings';
import type { Plan, Point } from './layout/plan';
import { leadOf } from './network';
import { ownView, witnessOf } from './sightings';
import { type Scene, standingOf, supplyFrom, supplyOn } from './standing';

const DOT: Record<Power, string> = { live: 'fill-energised', dead: 'fill-line-strong', unknown: 'fill-muted' };
const BAR: Record<Power, string> = { live: 'stroke-8', dead: 'stroke-3', unknown: 'stroke-3' };
/** Swaps x and y, so that what points down points right. Twice over, it sets text upright again. */
const TURN = { right: 'matrix(0 1 1 0 0 0)', down: '' };

type Flow = Plan['flow'];

const At = ({ at, flow = 'down', children }: { at: Point; flow?: Flow; children: ReactNode }) => (
  <g transform={`translate(${at.join(' ')}) ${TURN[flow]}`}>{children}</g>
);

function SiteBreaker({ flow, ...breaker }: Parameters<typeof Breaker>[0] & { flow: Flow }) {
  return (
    <>
      <Breaker {...breaker} />
      {breaker.state === 'unknown' && (
        <At at={[0, BREAKER_LENGTH / 2 + 1]} flow={flow}>
          <QuestionMark />
        </At>
      )}
    </>
  );
}

interface GearProps {
  circuit: Circuit;
  contacts: Power[];
  output: Power;
  flow: Flow;
}

function Gear({ circuit: { gear, feeders }, contacts, output, flow }: GearProps) {
  if (gear === 'breakers') {
    return (
      <>
        <Conductor part="gear" state={output}>
          <path d={`M${-SWITCH.spread} ${BREAKER_LENGTH}V${SWITCH.length}H${SWITCH.spread}V${BREAKER_LENGTH}`} />
        </Conductor>
        {feeders.map(({ id, contact }, side) => (
          // Mirrored, so that each blade opens inward.
          <g key={id} transform={`translate(${side ? SWITCH.spread : -SWITCH.spread})`}>
            <g transform={side || contact === 'unknown' ? undefined : 'scale(-1 1)'}>
              <SiteBreaker part={`breaker-${id}`} state={contact} output={output} flow={flow} />
            </g>
          </g>
        ))}
      </>
    );
  }
  const position = positionOf(feeders);
  const side = position === feeders[0]?.id ? 'first' : 'second';
  const thrown = position === 'unknown' ? null : position === 'off' ? 'off' : side;
  return (
    <>
      <TransferSwitch part="switch" state={position} {...{ thrown, contacts, output }} />
      {!thrown && (
        <At at={[0, SWITCH.length / 2 - 4]} flow={flow}>
          <QuestionMark />
        </At>
      )}
    </>
  );
}

/** The symbols and conductors. The captions say all of it in words, so assistive technology skips this. */
export function Drawing({ plan, scene }: { plan: Plan; scene: Scene }) {
  const { width, height, flow, sources, consumers } = plan;
  const wires = withPaths(plan.wires);
  function powerOn(conductor: string) {
    const lead = sources.find(({ source }) => leadOf(source) === conductor);
    return (lead ? supplyFrom(scene, lead.source) : supplyOn(scene, conductor)).power;
  }
  return (
    <svg aria-hidden {...{ width, height }} className="absolute inset-0">
      {consumers.map(
        ({ consumer, gear }) =>
          gear && (
            <At key={consumer.id} at={gear.at} flow={flow}>
              <SwitchEnclosure />
            </At>
          ),
      )}
      {[...new Set(wires.map(({ conductor }) => conductor))].map((conductor) => {
        const own = wires.filter((wire) => wire.conductor === conductor);
        const power = powerOn(conductor);
        return (
          <Conductor key={conductor} part={`conductor-${conductor}`} state={power}>
            {own.map(({ path, bar }, index) => (
              <path key={index} d={path} className={bar ? BAR[power] : undefined} />
            ))}
            {junctionsOf(own).map(([x, y]) => (
              <circle
                key={`${x} ${y}`}
                cx={x}
                cy={y}
                r={power === 'live' ? 6 : 4}
                stroke="none"
                className={DOT[power]}
              />
            ))}
          </Conductor>
        );
      })}
      {sources.map(({ source, at, breaker }) => (
        <g key={source.id}>
          <At at={at}>
            <SourceSymbol kind={source.kind} power={supplyFrom(scene, source).power} />
          </At>
          {breaker && (
            <At at={breaker} flow={flow}>
              <SiteBreaker
                part="breaker-generator"
                state={ownView(scene.witnesses, source)?.contact ?? 'unknown'}
                output={powerOn(source.output)}
                flow={flow}
              />
            </At>
          )}
        </g>
      ))}
      {consumers.map(({ consumer, gear, load }) => {
        const circuit = witnessOf(scene.witnesses, consumer)?.circuit;
        const output = powerOn(consumer.output);
        return (
          <g key={consumer.id}>
            {gear && circuit && (
              <At at={gear.at} flow={flow}>
                <Gear {...{ circuit, output, flow }} contacts={consumer.inputs.map(powerOn)} />
              </At>
            )}
            {load && (
              <At at={load.at} flow={flow}>
                <LoadSymbol power={output} alarming={standingOf(scene, consumer).tone === 'critical'} />
              </At>
            )}
          </g>
        );
      })}
    </svg>
  );
}
