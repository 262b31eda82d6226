import { mapConcurrently } from '../../basics/concurrency.js';
import { parseDay } from '../../basics/day.js';
import { capWatch, type Headroom } from '../../credit/cap-watch.js';
import type { Company } from '../../credit/company.js';
import { policyReport, policyReportPeriods } from '../../credit/policy-report.js';
import { openSnapshot } from '../../ledger/snapshot.js';
import { type CreditReport, creditReport, sameCreditReport } from '../../reports/credit/report.js';
import { keySegment } from '../../reports/formats/paths.js';
import { requireHead } from '../book.js';
import { debtBookOf } from '../debt-book.js';
import { ownFault } from '../failures.js';
import type { Publishing } from './publishing.js';

type PolicyInputs = Parameters<typeof capWatch>[0];

async function stageReport(
  publishing: Publishing,
  inputs: PolicyInputs,
  period: string,
): Promise<void> {
  const { book, outbox, outside } = publishing;
  const folder = `credit/${keySegment(inputs.company.id)}/${period}`;
  const body = policyReport({ ...inputs, period });
  const previous = await outbox.current<CreditReport>(folder);
  if (!previous || !sameCreditReport(previous, body)) {
    const report = creditReport(body, { language: outside.settings.language, previous });
    const renderings = await book.renderers.credit(report);
    await outbox.stageReport(`${folder}/r${outbox.nextRevision(folder)}`, report, renderings);
  }
}

async function watchCompany(
  publishing: Publishing,
  company: Company,
  ids: readonly string[],
): Promise<Headroom[]> {
  const { book, plan, outside, warnings } = publishing;
  const heads = await mapConcurrently(ids, (id) => requireHead(book, id));
  const contracts = heads.flatMap(({ snapshot }) =>
    snapshot.voided ? [] : outside.inputsFor(openSnapshot(snapshot)),
  );
  const debts = debtBookOf(company.id, contracts, parseDay(plan.bookedThrough));
  const inputs = { company, book: debts, market: outside.market };
  const watch = capWatch(inputs);
  for (const warning of watch.warnings) {
    warnings.add(warning);
  }
  for (const { period } of policyReportPeriods(inputs)) {
    await stageReport(publishing, inputs, period).catch((error: unknown) => {
      warnings.add(
        `${company.id}: the credit-policy report for ${period} was not made: ${ownFault(error)}`,
      );
    });
  }
  return watch.headroom ? [watch.headroom] : [];
}

/** Tests each company's debt against its cap, and stages the policy reports that are new or changed. */
export async function stageCreditReports(
  publishing: Publishing,
  contractsByBorrower: ReadonlyMap<string, readonly string[]>,
): Promise<Headroom[]> {
  const headroom: Headroom[] = [];
  for (const company of publishing.outside.companies) {
    try {
      headroom.push(
        ...(await watchCompany(publishing, company, contractsByBorrower.get(company.id) ?? [])),
      );
    } catch (error) {
      publishing.warnings.add(`${company.id}: its debt limits were not tested: ${ownFault(error)}`);
    }
  }
  return headroom;
}
