import { createHash, type Hash } from 'node:crypto';
import { SHORT_DIGEST_LENGTH } from './digest.js';

const SLOTS = 4096;
const SLOT_BYTES = 8;

/** No amount or rate is this, so it can stand for none. */
const ABSENT = -(2n ** 63n);

// One buffer serves every fingerprint, since each is taken from start to end without a wait.
const buffer = new ArrayBuffer(SLOTS * SLOT_BYTES);
const [integers, counts] = [new BigInt64Array(buffer), new Float64Array(buffer)];

/** Hashes a long run of figures as they lie in memory, which is several times quicker than as text. */
export class Fingerprint {
  private used = 0;

  private constructor(
    private readonly hash: Hash,
    /** Each distinct word is hashed once, and after that by its number. */
    private readonly words: Map<string, number>,
  ) {}

  static begin(): Fingerprint {
    return new Fingerprint(createHash('sha256'), new Map());
  }

  /** A day, a count or a flag. */
  count(value: number | boolean | undefined): this {
    const slot = this.nextSlot();
    counts[slot] = value === undefined ? -0.5 : Number(value);
    return this;
  }

  /** Takes the low 64 bits: all of any amount in kopecks or rate, and the finest digits of an `Exact`. */
  figure(value: bigint | undefined): this {
    const slot = this.nextSlot();
    integers[slot] = value ?? ABSENT;
    return this;
  }

  word(text: string | undefined): this {
    if (text !== undefined && !this.words.has(text)) {
      this.words.set(text, this.words.size);
      this.flush();
      this.hash.update(JSON.stringify(text));
    }
    return this.count(text === undefined ? undefined : this.words.get(text));
  }

  /** The digest of all so far, followed by what `addRest` adds. It may be asked again with another rest. */
  endedBy(addRest: (rest: Fingerprint) => void): string {
    this.flush();
    const rest = new Fingerprint(this.hash.copy(), new Map(this.words));
    addRest(rest);
    rest.flush();
    return rest.hash.digest('hex').slice(0, SHORT_DIGEST_LENGTH);
  }

  private nextSlot(): number {
    if (this.used === SLOTS) {
      this.flush();
    }
    this.used += 1;
    return this.used - 1;
  }

  private flush(): void {
    this.hash.update(new Uint8Array(buffer, 0, this.used * SLOT_BYTES));
    this.used = 0;
  }
}
