import type { Command } from 'commander';
import { type Verification, verifyBook } from '../../shared/operations/verification/verify-book.js';
import { plainText } from '../../shared/reports/formats/plain-text.js';
import { type CommonOptions, defineCommand } from '../options.js';
import { counted, EXIT, present } from '../terminal/output.js';
import { withBook } from '../with-book.js';

function text({ contracts, reports, mismatches }: Verification): string {
  const checked = `${counted(contracts, 'contract')} replayed and ${counted(reports, 'file')} checked`;
  const lines = mismatches.map(({ contract, message }) =>
    plainText(contract ? `${contract}: ${message}` : message),
  );
  return [...lines, `${checked}. Mismatches: ${mismatches.length}.`].join('\n');
}

export const command: Command = defineCommand('verify', {
  summary: 'replay every contract against the ledger, and check every hash',
  examples: [''],
  book: true,
}).action(async (options: CommonOptions) => {
  const verification = await withBook(options, verifyBook);
  await present(options, verification, text);
  if (verification.mismatches.length > 0) {
    process.exitCode = EXIT.someFailed;
  }
});
