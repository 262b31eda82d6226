import * as z from 'zod';
import { assert } from '../basics/errors.js';
import { compareGrades, type Grade } from '../market/ratings.js';
import { type Message, message } from '../messages/message.js';
import type { Company } from './company.js';

const HIGH_POINTS = {
  independentDirectors: 5,
  ownershipDisclosure: 4,
  countryRisk: 4,
  taxRisk: 4,
  thirdPartyClaims: 4,
} as const;
const DEFAULT_DIRECTORS = { high: 4, middle: 2 } as const;
const DEFAULT_COUNTRY_RISK = { high: 'BBB-', middle: 'B-' } as const;

const ASKED = [
  'independentDirectors',
  'ownershipDisclosure',
  'taxRisk',
  'thirdPartyClaims',
] as const;

export const criterionScoreSchema = z.object({
  criterion: z.enum([...ASKED, 'countryRisk']),
  answer: z.string(),
  level: z.enum(['high', 'middle', 'low']),
  points: z.int(),
});
export type CriterionScore = z.output<typeof criterionScoreSchema>;

type Criterion = CriterionScore['criterion'];
type Level = CriterionScore['level'];

function answersOf(company: Company, year: number): NonNullable<Company['qualitative']> {
  return { ...company.qualitative, ...company.years[year]?.qualitative };
}

export function qualitativeGaps(company: Company, year: number): Message[] {
  const answers = answersOf(company, year);
  return ASKED.filter((key) => answers[key] === undefined).map((criterion) =>
    message('company.answer-missing', { criterion }),
  );
}

function levelOf(isHigh: boolean, isMiddle: boolean): Level {
  if (isHigh) {
    return 'high';
  }
  return isMiddle ? 'middle' : 'low';
}

export function scoreQualitative(
  company: Company,
  year: number,
  sovereign: Grade,
): CriterionScore[] {
  const answers = answersOf(company, year);
  const { independentDirectors: seats, ownershipDisclosure: disclosure } = answers;
  const { taxRisk, thirdPartyClaims: claims } = answers;
  assert(seats !== undefined && disclosure && taxRisk && claims, 'the answers were checked');
  const directors = company.scorecard?.independentDirectors ?? DEFAULT_DIRECTORS;
  const country = company.scorecard?.countryRisk ?? DEFAULT_COUNTRY_RISK;
  const reaches = (grade: Grade): boolean => compareGrades(sovereign, grade) >= 0;
  const scored = (criterion: Criterion, answer: string, level: Level): CriterionScore => {
    const usual = { high: HIGH_POINTS[criterion], middle: 2, low: 0 };
    const points = company.scorecard?.points?.[criterion]?.[level] ?? usual[level];
    return { criterion, answer, level, points };
  };
  return [
    scored(
      'independentDirectors',
      String(seats),
      levelOf(seats >= directors.high, seats >= directors.middle),
    ),
    scored(
      'ownershipDisclosure',
      disclosure,
      levelOf(disclosure === 'full', disclosure === 'partial'),
    ),
    scored('countryRisk', sovereign, levelOf(reaches(country.high), reaches(country.middle))),
    scored('taxRisk', taxRisk, levelOf(taxRisk === 'low', taxRisk === 'medium')),
    scored('thirdPartyClaims', claims, levelOf(claims === 'none', claims === 'immaterial')),
  ];
}
