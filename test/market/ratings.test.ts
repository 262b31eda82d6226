import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import {
  compareGrades,
  GRADES,
  lowestGrade,
  ratingField,
  readAgency,
  readRating,
} from '../../shared/market/ratings.js';

describe('readRating', () => {
  it.each([
    ['AA-(RU)', 'ACRA', 'AA-'],
    ['ruAA-', 'Expert RA', 'AA-'],
    ['AA-.ru', 'NKR', 'AA-'],
    ['AA-|ru|', 'NRA', 'AA-'],
    ['ВВВ+ (RU)', 'ACRA', 'BBB+'],
    ['ruАА–', 'Expert RA', 'AA-'],
    [' ССС.RU ', 'NKR', 'CCC'],
    ['A−|ru|', 'NRA', 'A-'],
    ['ruRD', 'Expert RA', 'RD'],
    ['D(RU)', 'ACRA', 'D'],
  ])('reads %s as a national rating', (text, agency, grade) => {
    expect(readRating(text)).toEqual({ value: { scale: 'national', agency, grade } });
  });

  it.each([
    ['Aaa', 'AAA'],
    ['Aa1', 'AA+'],
    ['A2', 'A'],
    ['Ваа3', 'BBB-'],
    ['BA1', 'BB+'],
    ['B3', 'B-'],
    ['Caa2', 'CCC'],
    ['Ca', 'CC'],
  ])("maps Moody's %s to %s", (text, grade) => {
    expect(readRating(text)).toEqual({
      value: { scale: 'international', agency: "Moody's", grade },
    });
  });

  it.each(['AAA', 'BBB-', 'C', 'SD', 'RD', 'D'])('names no agency for a bare %s', (grade) => {
    expect(readRating(grade)).toEqual({ value: { scale: 'international', grade } });
  });

  it.each(['withdrawn', 'WR', 'NR', 'Отозван'])('reads %s as a withdrawal', (text) => {
    expect(readRating(text)).toMatchObject({ value: { grade: 'withdrawn' } });
  });

  it.each(['', 'AAA+', 'Baa', 'Baa4', 'ru', 'ruBaa1', 'ruA(RU)', 'eAA(RU)', 'constructor'])(
    'refuses "%s"',
    (text) => {
      expect(readRating(text)).toEqual({ fault: { code: 'rating.unreadable', values: { text } } });
    },
  );
});

it('writes every rating back as its agency does', () => {
  const national = GRADES.flatMap((g) => [g, `${g}(RU)`, `ru${g}`, `${g}.ru`, `${g}|ru|`]);
  const notched = ['Aa', 'A', 'Baa', 'Ba', 'B', 'Caa'].flatMap((g) => [1, 2, 3].map((n) => g + n));
  for (const text of [...national, ...notched, 'Aaa', 'Ca', 'withdrawn']) {
    expect(z.encode(ratingField, ratingField.parse(text))).toBe(text);
  }
});

it('orders grades from default up, and passes over a withdrawal', () => {
  const grades = ['A-', 'C-', 'AAA', 'D', 'BBB+', 'CC+'] as const;
  expect(grades.toSorted(compareGrades)).toEqual(['D', 'C-', 'CC+', 'BBB+', 'A-', 'AAA']);
  expect(lowestGrade(['AA', 'withdrawn', 'A+'])).toBe('A+');
  expect(lowestGrade(['withdrawn'])).toBeUndefined();
});

it.each([
  ['АКРА', 'ACRA'],
  ['«Эксперт РА»', 'Expert RA'],
  ['нкр', 'NKR'],
  ['НРА', 'NRA'],
  ["Standard & Poor's", 'S&P'],
  ['Moody’s', "Moody's"],
  ['Fitch Ratings', 'Fitch'],
])('knows the agency %s', (text, value) => {
  expect(readAgency(text)).toEqual({ value });
});
