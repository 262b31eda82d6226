import { expect, test } from 'vitest';
import { shortDigest } from '../../shared/basics/digest.js';
import { Fingerprint } from '../../shared/basics/fingerprint.js';

type Step = (print: Fingerprint) => unknown;

function printOf(beginning: Step[], ending: Step[] = []) {
  const print = Fingerprint.begin();
  for (const step of beginning) {
    step(print);
  }
  return print.endedBy((rest) => ending.map((step) => step(rest)));
}

const MANY: Step[] = Array.from(
  { length: 5000 },
  (_, at) => (print) => print.word(`Транш ${at % 7}`).figure(BigInt(at)),
);

test('a short digest is the first half of SHA-256', () => {
  // The "abc" example of FIPS 180.
  expect(shortDigest('abc')).toBe('ba7816bf8f01cfea414140de5dae2223');
});

test('a fingerprint is the same wherever its beginning ends', () => {
  const cuts = [0, 1, 2048, 4999].map((cut) => printOf(MANY.slice(0, cut), MANY.slice(cut)));
  expect(new Set([...cuts, printOf(MANY)]).size).toBe(1);
});

test('one ending leaves no trace on the next', () => {
  const print = Fingerprint.begin().word('a');
  print.endedBy((rest) => rest.word('b').count(1));
  expect(print.endedBy((rest) => rest.word('b'))).toBe(printOf([(one) => one.word('a').word('b')]));
});

test('a fingerprint tells none from zero, one word from another, and the last digit of a long figure', () => {
  const steps: Step[] = [
    (print) => print.figure(undefined),
    (print) => print.figure(0n),
    (print) => print.figure(10n ** 33n),
    (print) => print.figure(10n ** 33n + 1n),
    (print) => print.count(undefined),
    (print) => print.word(''),
    (print) => print.word('a').word('b').word('a'),
    (print) => print.word('a').word('b').word('b'),
  ];
  expect(new Set(steps.map((step) => printOf(MANY, [step]))).size).toBe(steps.length);
});
