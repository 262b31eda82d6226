import { type Field, field } from '../basics/fields.js';
import type { Parsed } from '../basics/written-forms.js';
import { message } from '../messages/message.js';

/** Best first. CC+, CC-, C+ and C- come from the scorecard; the last three are defaults. */
export const GRADES = [
  ...['AAA', 'AA+', 'AA', 'AA-', 'A+', 'A', 'A-'],
  ...['BBB+', 'BBB', 'BBB-', 'BB+', 'BB', 'BB-', 'B+', 'B', 'B-'],
  ...['CCC+', 'CCC', 'CCC-', 'CC+', 'CC', 'CC-', 'C+', 'C', 'C-'],
  ...['SD', 'RD', 'D'],
] as const;
export type Grade = (typeof GRADES)[number];

export const WITHDRAWN = 'withdrawn';

const NATIONAL_AGENCIES = ['ACRA', 'Expert RA', 'NKR', 'NRA'] as const;
export const AGENCIES = [...NATIONAL_AGENCIES, 'S&P', "Moody's", 'Fitch'] as const;
export type Agency = (typeof AGENCIES)[number];
export type Scale = 'national' | 'international';

export interface Rating {
  /** A bare grade, or a bare withdrawal, reads as international. */
  readonly scale: Scale;
  /** Set where the spelling gives it away. S&P and Fitch write alike. */
  readonly agency?: Agency;
  readonly grade: Grade | typeof WITHDRAWN;
}

/** What each national agency writes before and after a grade. */
const NATIONAL_MARKS: ReadonlyMap<Agency, readonly [string, string]> = new Map([
  ['ACRA', ['', '(RU)']],
  ['Expert RA', ['ru', '']],
  ['NKR', ['', '.ru']],
  ['NRA', ['', '|ru|']],
]);

const MOODYS_NOTCHED = { Aa: 'AA', A: 'A', Baa: 'BBB', Ba: 'BB', B: 'B', Caa: 'CCC' };

/** Aaa and C are left out: but for case, they are written as S&P writes them. */
const MOODYS_GRADES: ReadonlyMap<string, string> = new Map([
  ...Object.entries(MOODYS_NOTCHED).flatMap(([moodys, letters]): [string, string][] => [
    [`${moodys}1`, `${letters}+`],
    [`${moodys}2`, letters],
    [`${moodys}3`, `${letters}-`],
  ]),
  ['Ca', 'CC'],
]);

const WITHDRAWALS = /^(withdrawn|wr|wd|nr|отозван|рейтинг отозван)$/i;
const LOOK_ALIKES: Readonly<Record<string, string>> = { А: 'A', В: 'B', С: 'C', а: 'a', с: 'c' };

const AGENCY_NAMES: Readonly<Record<Agency, RegExp>> = {
  ACRA: /^(acra|акра)$/,
  'Expert RA': /^(expertra|raex|экспертра)$/,
  NKR: /^(nkr|ncr|нкр)$/,
  NRA: /^(nra|нра)$/,
  'S&P': /^(sp|spglobal|standardpoors)$/,
  "Moody's": /^moodys$/,
  Fitch: /^fitch(ratings)?$/,
};

export function isGrade(text: string): text is Grade {
  return (GRADES as readonly string[]).includes(text);
}

export function isDefaultGrade(grade: string): boolean {
  return grade === 'SD' || grade === 'RD' || grade === 'D';
}

export function scaleOf(agency: Agency): Scale {
  return NATIONAL_MARKS.has(agency) ? 'national' : 'international';
}

/** Negative when `a` is the lower grade, so a sort puts the worst first. */
export function compareGrades(a: Grade, b: Grade): number {
  return GRADES.indexOf(b) - GRADES.indexOf(a);
}

/** A withdrawn rating counts as none. */
export function lowestGrade(grades: readonly Rating['grade'][]): Grade | undefined {
  return grades.filter(isGrade).toSorted(compareGrades)[0];
}

function inLatinLetters(text: string): string {
  return text
    .replace(/\s/g, '')
    .replace(/[\p{Pd}\u2212]/gu, '-')
    .replace(/[АВСас]/g, (letter) => LOOK_ALIKES[letter] ?? letter);
}

function nationalRating(written: string): Rating | undefined {
  for (const [agency, [before, after]] of NATIONAL_MARKS) {
    const grade = written.slice(before.length, written.length - after.length);
    if (isGrade(grade) && `${before}${grade}${after}`.toUpperCase() === written) {
      return { scale: 'national', agency, grade };
    }
  }
  return undefined;
}

function internationalRating(written: string): Rating | undefined {
  const capitalised = written.slice(0, 1).toUpperCase() + written.slice(1).toLowerCase();
  const moodys = written === 'Aaa' ? 'AAA' : MOODYS_GRADES.get(capitalised);
  if (moodys !== undefined && isGrade(moodys)) {
    return { scale: 'international', agency: "Moody's", grade: moodys };
  }
  const grade = written.toUpperCase();
  return isGrade(grade) ? { scale: 'international', grade } : undefined;
}

/** A long-term rating as its agency writes it, or as it comes out of a Russian keyboard. */
export function readRating(text: string): Parsed<Rating> {
  if (WITHDRAWALS.test(text.trim())) {
    return { value: { scale: 'international', grade: WITHDRAWN } };
  }
  const written = inLatinLetters(text);
  const value = nationalRating(written.toUpperCase()) ?? internationalRating(written);
  return value ? { value } : { fault: message('rating.unreadable', { text }) };
}

/** In its agency's own spelling. */
export function formatRating({ agency, grade }: Rating): string {
  if (agency === undefined || grade === WITHDRAWN) {
    return grade;
  }
  if (agency === "Moody's") {
    const moodys = [...MOODYS_GRADES].find(([, mapped]) => mapped === grade)?.[0];
    return grade === 'AAA' ? 'Aaa' : (moodys ?? grade);
  }
  const [before, after] = NATIONAL_MARKS.get(agency) ?? ['', ''];
  return `${before}${grade}${after}`;
}

/** The grade alone, from any agency's spelling. */
export function readGrade(text: string): Parsed<Grade> {
  const parsed = readRating(text);
  if ('fault' in parsed) {
    return parsed;
  }
  const { grade } = parsed.value;
  return grade === WITHDRAWN
    ? { fault: message('rating.not-a-grade', { text }) }
    : { value: grade };
}

export function readAgency(text: string): Parsed<Agency> {
  const letters = text.toLowerCase().replace(/\P{L}/gu, '');
  const value = AGENCIES.find((agency) => AGENCY_NAMES[agency].test(letters));
  return value
    ? { value }
    : { fault: message('rating.unknown-agency', { text, agencies: AGENCIES }) };
}

export const ratingField: Field<Rating> = field(readRating, formatRating);
export const gradeField: Field<Grade> = field<Grade>(readGrade, (grade) => grade);
export const agencyField: Field<Agency> = field<Agency>(readAgency, (agency) => agency);
