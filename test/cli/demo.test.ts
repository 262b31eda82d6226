import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Ajv } from 'ajv';
import { parse as parseCsv } from 'csv-parse/sync';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { launchBrowser, openFile, withoutBrowser } from '../support/browser.js';
import { kopeck, kopeckInProcess, ROOT, scratchFolder } from '../support/cli.js';
import { pdfOverflows, pdfText, sheetRows } from '../support/read-documents.js';
import { DEMO_DATE, example, filesIn, hashesIn, kopecks, sharedDemo, sum } from './homes.js';

const demo = sharedDemo();
const ledgers = {};

beforeAll(async () => {
  for (const { id } of demo.result.positions) {
    ledgers[id] = await demo.ask('ledger', id);
  }
});

const report = (key: string) => JSON.parse(String(demo.read(key)));
const keysLike = (pattern: RegExp) => filesIn(demo.reports).filter((key) => pattern.test(key));
const cellKopecks = (cell: number) => kopecks(cell.toFixed(2));

/** `1 234,50` */
function inRussian(amount: bigint) {
  const digits = String(amount < 0n ? -amount : amount).padStart(3, '0');
  return `${digits.slice(0, -2).replace(/\B(?=(\d{3})+$)/g, ' ')},${digits.slice(-2)}`;
}

const entriesOf = (id: string, wanted: object) =>
  ledgers[id].entries.filter((entry) =>
    Object.entries(wanted).every(([field, value]) => entry[field].startsWith(value)),
  );

const owed = (id: string) =>
  Object.entries<string>(ledgers[id].balances).reduce(
    (total, [kind, amount]) => total + (kind === 'credit' ? -1n : 1n) * kopecks(amount),
    0n,
  );

describe('the demo', () => {
  it('has a contract of each kind, and books what calc computes', async () => {
    const terms = filesIn(example())
      .filter((name) => name.endsWith('.yaml'))
      .map((name) => parseYaml(readFileSync(example(name), 'utf8')))
      .filter(({ id }) => id in ledgers);
    const kinds = terms.map(({ kind, interest }) => `${kind} ${interest.rate.type}`);
    expect([...new Set(kinds)].sort()).toEqual([
      'bond floating',
      'loan by-tenor',
      'loan fixed',
      'loan floating',
      'loan per-tranche',
    ]);
    expect(demo.result).toMatchObject({ contracts: 12, failed: [], warnings: [], stale: [] });
    for (const { id, earned } of demo.result.positions) {
      expect(ledgers[id].totals).toEqual(earned);
    }
    expect(await demo.ask('verify')).toMatchObject({ contracts: 12, mismatches: [] });
  });

  it('values its fund on an ordinary day and inside the 2022 suspension', () => {
    const sourcesOn = (date: string) => {
      const pack = report(`nav/example-fund/${date}/r1.json`);
      expect(pack.gaps).toEqual([]);
      const sources = pack.holdings.flatMap(({ flows }) => flows.map(({ source }) => source));
      return [...new Set(sources)].sort();
    };
    expect(sourcesOn(DEMO_DATE)).toEqual(['ZCYC']);
    expect(sourcesOn('2022-03-01')).toEqual(['MOSPRIME', 'ROISFIX', 'ZCYC-ADJUSTED']);
  });

  it("prices a group loan from its borrower's statements, and reports on the policy", async () => {
    const { companies } = await demo.ask('rating', '--year', '2023');
    expect(companies).toMatchObject([{ id: 'example-grid', grade: 'BB', total: '14.60' }]);
    // The quotes of 2024-04-03 give BB a yield of 17.25, over a swap rate of 15.20.
    const [{ calculation }] = report(`notices/grid-group-loan/${DEMO_DATE}/r1.json`).lines;
    expect(calculation.rows.at(-1)).toMatchObject({ spread: '2.05', rate: '21.05' });
    expect(keysLike(/^credit\/example-grid\/2023\//)).toHaveLength(2);
  });

  it('prints where its reports are, and gives the same bytes in any time zone and when repeated', async () => {
    const cwd = scratchFolder();
    for (const TZ of ['Pacific/Kiritimati', 'America/Los_Angeles']) {
      const { status, stdout, stderr } = await kopeck(['demo'], { cwd, env: { TZ } });
      expect([status, stderr]).toEqual([0, '']);
      const named = stdout.match(/\.kopeck-demo.reports\S+/g);
      expect(named.filter((path) => existsSync(join(cwd, path)))).toHaveLength(8);
      expect(hashesIn(join(cwd, '.kopeck-demo/reports'))).toEqual(hashesIn(demo.reports));
    }
  });
});

describe('the published schemas', () => {
  const ajv = new Ajv({ strict: false, validateFormats: false });
  const faultsOf = (name: string, document: unknown) => {
    if (!ajv.getSchema(name)) {
      const path = join(ROOT, 'schemas', `${name}.schema.json`);
      ajv.addSchema(JSON.parse(readFileSync(path, 'utf8')), name);
    }
    return ajv.validate(name, document) ? [] : ajv.errors;
  };

  it('pass every JSON report, and fail one that lacks its version', () => {
    const schemas = {
      notices: 'notice',
      reconciliation: 'act',
      statements: 'statement',
      nav: 'nav',
      credit: 'credit-report',
      runs: 'manifest',
    };
    const keys = keysLike(/\.json$/);
    const folderOf = (key: string) => key.split('/')[0];
    expect(new Set(keys.map(folderOf))).toEqual(new Set(Object.keys(schemas)));
    for (const key of keys) {
      const { schemaVersion, ...rest } = report(key);
      expect(faultsOf(schemas[folderOf(key)], { schemaVersion, ...rest }), key).toEqual([]);
      expect(faultsOf(schemas[folderOf(key)], rest), key).not.toEqual([]);
    }
  });

  it.each(filesIn(example()).filter((name) => name.endsWith('.yaml')))('pass %s', (name) => {
    const document = parseYaml(readFileSync(example(name), 'utf8'));
    const schema = ['loan', 'bond'].includes(document.kind) ? 'contract' : document.kind;
    expect(faultsOf(schema, document)).toEqual([]);
  });
});

describe('read back, the ledger agrees with', () => {
  it('every notice that has fallen due', async () => {
    const keys = keysLike(/^notices\/.*\.pdf$/).filter((key) => key.split('/')[2] <= DEMO_DATE);
    expect(keys.length).toBeGreaterThan(20);
    for (const key of keys) {
      const [, id, date] = key.split('/');
      const due = sum(entriesOf(id, { type: 'due', date }));
      expect(kopecks(report(key.replace('.pdf', '.json')).total), key).toBe(due);
      expect(await pdfText(demo.read(key)), key).toContain(inRussian(due));
      expect(await pdfOverflows(demo.read(key)), key).toEqual([]);
    }
  });

  it('every act, as a sheet and as a PDF', async () => {
    const keys = keysLike(/^reconciliation\/.*\.xlsx$/);
    expect(keys).toHaveLength(27);
    for (const key of keys) {
      const [, id, date] = key.split('/');
      const accrued = sum(entriesOf(id, { type: 'accrual', kind: 'interest', date }));
      const rows = (await sheetRows(demo.read(key)))['Состояние расчётов'];
      const [, , added] = rows
        .find(([kind]) => kind === 'Проценты' || kind === 'Проценты по депозиту')
        .filter((cell) => cell !== null);
      expect(cellKopecks(added), key).toBe(accrued);
      const text = await pdfText(demo.read(key.replace('.xlsx', '.pdf')));
      expect(text, key).toContain(inRussian(accrued));
      if (DEMO_DATE.startsWith(date)) {
        expect(text, key).toContain(`составляет ${inRussian(owed(id))} руб.`);
      }
    }
  });

  it("the quarter's workbook", async () => {
    const rows = (await sheetRows(demo.read('statements/2024-Q3/r1.xlsx'))).Договоры;
    const closings = rows
      .filter((row) => row[0] in ledgers && row[3] === 'Итого')
      .map((row) => [row[0], cellKopecks(row.at(-1))]);
    const open = Object.keys(ledgers).filter((id) => owed(id) !== 0n);
    expect(Object.fromEntries(closings)).toEqual(
      Object.fromEntries(open.map((id) => [id, owed(id)])),
    );
  });

  it("the fund's workbook", async () => {
    const rows = (await sheetRows(demo.read(`nav/example-fund/${DEMO_DATE}/r1.xlsx`))).Сводка;
    const held = rows.filter(([id]) => id in ledgers);
    expect(held).toHaveLength(3);
    for (const [id, , , , , principal, interest] of held) {
      const { balances } = ledgers[id];
      expect([principal, interest].map(cellKopecks), id).toEqual(
        [balances.principal, balances.interest].map(kopecks),
      );
    }
  });

  it("the journal's account balances", () => {
    const lines = parseCsv(demo.read(`journal/${DEMO_DATE}/r1.csv`), { columns: true, bom: true });
    const debitBalance = (id: string, accounts: RegExp) => {
      const own = lines.filter(({ contract }) => contract === id);
      const side = (name: string) => sum(own.filter((line) => accounts.test(line[name])));
      return side('debit') - side('credit');
    };
    for (const id of Object.keys(ledgers)) {
      const { balances } = ledgers[id];
      const borrowed = [
        'credit-line',
        'revolving-line',
        'grid-group-loan',
        'amended-line',
        'annuity-loan',
      ];
      const sign = borrowed.includes(id) ? -1n : 1n;
      // A penalty reaches the accounts only when it is paid.
      const rest = owed(id) - kopecks(balances.principal) - kopecks(balances.penalty);
      expect(debitBalance(id, /^(55\.03|58\.0[23]|6[67]\.0[13])$/), id).toBe(
        sign * kopecks(balances.principal),
      );
      expect(debitBalance(id, /^(76\.0[29]|6[67]\.0[24])$/), id).toBe(sign * rest);
    }
  });
});

it.skipIf(withoutBrowser)('the overview links to every document, and opens a notice', async () => {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const { page, errors, outsideRequests } = await openFile(
    browser,
    join(demo.reports, 'index.html'),
  );
  const links = await page.locator('a').evaluateAll((all) => all.map((link) => link.href));
  const linked = new Set(links.map((link) => fileURLToPath(link)));
  expect([...linked].filter((path) => !existsSync(path))).toEqual([]);
  const unlinked = keysLike(/\.(pdf|xlsx|csv)$/).filter(
    (key) => !linked.has(join(demo.reports, key)),
  );
  expect(unlinked).toEqual([]);

  const link = page.locator(`a[href="notices/credit-line/${DEMO_DATE}/r1.json"]`);
  const notices = page.locator('#contracts details', { has: link });
  await notices.locator('summary').click();
  await notices.locator(link).click();
  await page.waitForURL(/r1\.json$/);
  const notice = JSON.parse(await page.locator('pre').textContent());
  expect(kopecks(notice.total)).toBe(
    sum(entriesOf('credit-line', { type: 'due', date: DEMO_DATE })),
  );
  expect({ errors, outsideRequests }).toEqual({ errors: [], outsideRequests: [] });
});

describe('questions to the book', () => {
  const FILES = [example(), '--date', DEMO_DATE];

  it.each([
    ['explain credit-line', { period: { from: '2024-06-29', to: DEMO_DATE } }],
    ['schedule --shift -1.5', { until: '2024-12-31', repriceable: [{ tranche: 'T3' }] }],
    [
      'rates --days 30',
      { rates: [{ days: 30, rate: '19.452290', source: 'ZCYC', provisional: false }] },
    ],
    ['policy-report --period 2024-Q2', { reports: [{ period: '2024-Q2' }] }],
  ])('"%s" has the same answer as the files give', async (line, expected) => {
    const stored = await demo.ask(...line.split(' '), '--date', DEMO_DATE);
    expect(stored).toMatchObject(expected);
    const noWarnings = { warnings: [], warningDetails: [] };
    expect(await demo.ask(...line.split(' '), ...FILES)).toEqual({ ...stored, ...noWarnings });
  });

  it('policy and deal count the loans on the books', async () => {
    expect((await demo.ask('policy', '--year', '2023')).companies).toMatchObject([
      {
        id: 'example-grid',
        group: 'B',
        cashBackedEbitda: '1262000000.00',
        borrowedCapital: '4554000000.00',
        netFinancialDebt: '3128000000.00',
        loanCap: '4000000000.00',
      },
    ]);
    const { stdout } = await kopeckInProcess([
      'deal',
      example('credit/deal.yaml'),
      '--home',
      demo.home,
    ]);
    expect(stdout).toContain('The board must approve it.');
    expect(stdout).toContain('3,600,000,000.00 before, 4,050,000,000.00 after');
  });

  it('check names the cause of a wrong bill', async () => {
    // 3,300,000,000 at 18.4% for 91 days of 365.
    const bill = 'contract,date,kind,amount\ncredit-line,2024-06-28,interest,151384109.59\n';
    const file = join(scratchFolder({ 'bills.csv': bill }), 'bills.csv');
    const { status, stdout } = await kopeckInProcess(['check', file, '--home', demo.home]);
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(/413,617\.78 +differs: year-basis/),
    ]);
  });
});
