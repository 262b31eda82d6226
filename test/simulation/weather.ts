import { harmReport, loseWorkFile } from './losses.js';
import type { Random } from './random.js';
import { type CallKind, type Fault, isRead, type Weather } from './scheduler.js';
import type { World } from './world.js';

const READ_FAULTS: Fault[] = ['throttled', 'crash before a call'];
const WRITE_FAULTS: Fault[] = [...READ_FAULTS, 'reply lost for good', 'crash after a write'];

/** Most calls are reads of empty partitions, and little can go wrong around those. */
const EXPOSURE: Record<CallKind, number> = {
  read: 0.05,
  download: 0.1,
  write: 0.4,
  rewrite: 3,
  put: 3,
};

/** A write that was held back may be stale, so what follows it is the likeliest to matter. */
const HELD_EXPOSURE = 3;

/** In one round. A run whose parts are lost 20 times in a row rightly gives up. */
const MOST_WORK_FILES_LOST = 12;

/** Rates differ by round: races need calm to reach their end, and recovery needs storms. */
export function randomWeather(random: Random): Weather {
  const preemptRate = random.pick([0.03, 0.1, 0.25]);
  const faultRate = random.pick([0, 0.005, 0.015, 0.04]);
  const resendRate = random.pick([0, 0.02, 0.08]);
  const strayRate = random.pick([0, 0.1, 0.5]);
  return {
    preempts: (kind) => random.chance(preemptRate * EXPOSURE[kind]),
    faultFor(kind, wasHeld) {
      if (random.chance(faultRate * EXPOSURE[kind] * (wasHeld ? HELD_EXPOSURE : 1))) {
        return random.pick(isRead(kind) ? READ_FAULTS : WRITE_FAULTS);
      }
      if (kind === 'download' && random.chance(strayRate)) {
        return 'a stray "not found"';
      }
      const isResent = !isRead(kind) && random.chance(resendRate * EXPOSURE[kind]);
      return isResent ? 'reply lost, and the write sent again' : undefined;
    },
  };
}

/** The same weather, in which files also vanish between any two calls. */
export function withLosses(world: World, weather: Weather): Weather {
  const { random } = world;
  const [workRate, reportRate] = [random.pick([0, 0.01, 0.03]), random.pick([0, 0.01, 0.03])];
  let workFilesLost = 0;
  return {
    ...weather,
    before(kind) {
      if (random.chance(workRate * EXPOSURE[kind]) && workFilesLost < MOST_WORK_FILES_LOST) {
        workFilesLost += Number(loseWorkFile(world));
      }
      if (random.chance(reportRate * EXPOSURE[kind])) {
        harmReport(world, 'during a round');
      }
    },
  };
}

/** Kills the process that makes the first call after something has come to pass. */
export function crashWhen(hasHappened: () => boolean): Weather {
  return {
    preempts: () => false,
    faultFor: () => (hasHappened() ? 'crash before a call' : undefined),
  };
}

/** Serves so many calls, or so many of one kind, and kills the process that makes the next. */
export function crashAfter(calls: number, only?: CallKind): Weather {
  let served = 0;
  return {
    preempts: () => false,
    faultFor(kind) {
      const counts = kind === (only ?? kind);
      served += Number(counts);
      return counts && served > calls ? 'crash before a call' : undefined;
    },
  };
}
