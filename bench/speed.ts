// Measures the built product against its targets. docs/performance.md gives the method.
import { availableParallelism, cpus, loadavg } from 'node:os';
import { Argument, InvalidArgumentError, program } from 'commander';
import { cleanUp } from './speed/cleanup';
import { type Options, SCENARIOS } from './speed/scenarios';

type Name = keyof typeof SCENARIOS;

function count(text: string): number {
  if (/^[1-9]\d{0,4}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1 to 99999.');
}

program
  .name('npm run bench --')
  .addArgument(
    new Argument('[scenario...]').choices(Object.keys(SCENARIOS)).default(['rest', 'compare', 'fleet'], 'all but soak'),
  )
  .option('--devices <count>', 'devices to poll (default: 20, 100, 2000 and 2000)', count)
  .option('--seconds <count>', 'length of each steady measurement (default: 60, and 1800 for soak)', count)
  .option('--clients <count>', 'socket clients (default: 200)', count)
  .option('--fuxa <folder>', 'where FUXA is installed, to compare with it')
  .option('--profile <folder>', "write GenDeck's CPU profile there, which slows it")
  .parse();
if (process.platform !== 'linux') program.error('The benchmark reads /proc, so it needs Linux.');

const abort = (code: number) => void cleanUp().then(() => process.exit(code));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => abort(130));
process.on('uncaughtException', (error) => {
  console.error(error);
  abort(1);
});

console.log(`${availableParallelism()} × ${cpus()[0]?.model}, Node ${process.version}, load ${loadavg()[0]}`);
for (const name of program.processedArgs[0] as Name[]) {
  console.log(`\n${name}`);
  try {
    await SCENARIOS[name](program.opts<Options>());
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  }
  await cleanUp();
}
// A scenario that failed may have left a timer behind.
process.exit();
