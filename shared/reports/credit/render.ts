import { xlsxBytes } from '../../formats/xlsx.js';
import { caption } from './captions.js';
import type { CreditReport } from './report.js';
import { dueText, reportSections, reportTitle } from './sections.js';

function revisionText({ revision, replaces, language }: CreditReport): string {
  if (language === 'ru') {
    return `Редакция ${revision}${replaces ? `, взамен редакции ${replaces.revision}` : ''}.`;
  }
  return `Revision ${revision}${replaces ? `, replacing revision ${replaces.revision}` : ''}.`;
}

/** A sheet for each part of the report, each of which can be printed alone. */
export function creditReportXlsx(report: CreditReport): Promise<Uint8Array> {
  const { language } = report;
  const particulars = [
    dueText(report, language),
    revisionText(report),
    caption('inRoubles', language),
  ];
  const sheets = reportSections(report, language).map(({ name, heading, table, notes }) => ({
    name,
    titles: [heading, reportTitle(report, language), particulars.join(' ')],
    ...table,
    notes,
  }));
  return xlsxBytes(sheets, language);
}
