/** What happened in one simulation, and what was wrong. */
export class SimulationRecord {
  readonly counts = new Map<string, number>();
  readonly violations: string[] = [];

  constructor(readonly trace?: (line: string) => void) {}

  count(what: string, times = 1) {
    this.counts.set(what, (this.counts.get(what) ?? 0) + times);
  }

  addCounts({ counts }: SimulationRecord) {
    for (const [what, times] of counts) {
      this.count(what, times);
    }
  }

  violate(message: string) {
    this.violations.push(message);
    this.trace?.(`VIOLATION ${message}`);
  }

  require(condition: unknown, message: string) {
    if (!condition) {
      this.violate(message);
    }
  }

  /** Names the first key under which two sets of sums differ. */
  requireSameSums(found: Sums, wanted: Sums, what: string) {
    const key = found.firstDifference(wanted);
    if (key !== undefined) {
      this.violate(
        `${what}: ${key} is ${found.get(key) ?? 0} kopecks, and should be ${wanted.get(key) ?? 0}`,
      );
    }
  }
}

export class Sums extends Map<string, bigint> {
  add(key: string, amount: bigint) {
    this.set(key, (this.get(key) ?? 0n) + amount);
  }

  /** A missing sum is zero. */
  firstDifference(other: Sums) {
    return [...other.keys(), ...this.keys()].find(
      (key) => (this.get(key) ?? 0n) !== (other.get(key) ?? 0n),
    );
  }
}
