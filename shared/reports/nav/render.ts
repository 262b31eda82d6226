import { xlsxBytes } from '../../formats/xlsx.js';
import { curveSheets, flowsSheet, ratesSheet } from './flow-sheets.js';
import type { NavPack } from './pack.js';
import { debtorSheets, exemptionSheets } from './risk-sheets.js';
import { gapsSheet, summarySheet } from './summary-sheets.js';

export { navCsv } from './csv.js';

export function navXlsx(pack: NavPack): Promise<Uint8Array> {
  const sheets = [
    summarySheet(pack),
    flowsSheet(pack),
    ratesSheet(pack),
    ...curveSheets(pack),
    ...debtorSheets(pack),
    ...exemptionSheets(pack),
    gapsSheet(pack),
  ];
  return xlsxBytes(sheets, pack.language);
}
