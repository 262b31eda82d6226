import { formatDay } from '../../basics/day.js';
import type { Batch } from '../../intake/batch.js';
import type { Content } from '../../ledger/snapshot.js';
import type { Code } from '../../messages/message.js';
import { worded } from '../../messages/word.js';
import { mayConcernALoan } from '../../reconciliation/bank/attribution.js';
import type { KeptLine } from '../../reconciliation/bank/bank-line.js';
import { identifyLines } from '../../reconciliation/bank/bank-line.js';
import { ContractLines } from '../../reconciliation/bank/contract-lines.js';
import type { LineDecision } from '../../reconciliation/bank/decision.js';
import { afterVoiding } from '../../reconciliation/bank/decision.js';
import { listedLine } from '../../reconciliation/bank/listed-line.js';
import type { LineState } from '../../reconciliation/bank/match-book.js';
import { matchBook } from '../../reconciliation/bank/match-book.js';
import { statementDoubts } from '../../reconciliation/bank/statement-doubts.js';
import type { Link } from '../../storage/table/chain.js';
import type { Book } from '../core/book.js';
import type { Reference } from '../core/reference.js';
import type { Revision } from '../importing/revise-contract.js';
import { withBankLines } from '../importing/revise-contract.js';
import type { BankAddition, BankRecords, BankVersion } from './bank-log.js';
import { bankVersions, readBankRecords, spanKey } from './bank-log.js';
import type { BankSummary } from './bank-summary.js';
import type { MarketNews } from './matched-inputs.js';
import { everyRevision, headsDigest, isOutdated, marketNews } from './matched-inputs.js';

/** A person's decision, which is made anew from the log until it is logged. */
export interface Ruling {
  decide(records: BankRecords): readonly [id: string, decision: LineDecision | null];
  /** Throws if the decision cannot be carried out. */
  check(states: readonly LineState[]): void;
}

/** What a change of inputs brings to the bank lines. */
export interface BankChange {
  readonly batch: Pick<Batch, 'bankLines' | 'statementSpans'>;
  readonly revisions: readonly Revision[];
  readonly reference: Reference;
  readonly ruling?: Ruling | undefined;
}

/** The book with every bank line matched. Nothing is stored yet. */
export interface BankMatching {
  readonly last: Link<BankVersion> | undefined;
  /** The change's own, and those of the other contracts that the lines change. */
  readonly revisions: readonly Revision[];
  readonly states: readonly LineState[];
  /** The lines of the change's statements, by id. */
  readonly arrived: ReadonlyMap<string, KeptLine>;
  readonly records: BankRecords;
  readonly added: BankAddition;
  readonly summary: BankSummary;
  readonly heads: BankVersion['heads'];
  readonly market: MarketNews;
}

function voidings(
  revisions: readonly Revision[],
  { decisions }: BankRecords,
): Map<string, LineDecision | null> {
  const voided = new Map<string, LineDecision>();
  for (const one of revisions.flatMap(({ voidedLines }) => voidedLines)) {
    voided.set(one.line, afterVoiding(voided.get(one.line) ?? decisions.get(one.line), one));
  }
  return voided;
}

function withDecisions(
  earlier: BankRecords['decisions'],
  fresh: BankAddition['decisions'],
): Map<string, LineDecision> {
  return new Map(
    [...new Map([...earlier, ...fresh])].flatMap(([id, decision]) =>
      decision ? [[id, decision] as const] : [],
    ),
  );
}

function summaryOf(
  states: readonly LineState[],
  { spans, decisions }: BankRecords,
  reference: Reference,
): BankSummary {
  return {
    pending: states.filter(({ state }) => state === 'pending').map(listedLine),
    statements: statementDoubts(spans, reference.market.calendar('RU'))
      .filter(({ id }) => !decisions.has(id))
      .map(({ id, date, reason }) => ({ id, date: formatDay(date), ...worded(reason) })),
  };
}

function isEverAssumed({ terms }: Content): boolean {
  const amendments = terms.kind === 'loan' ? (terms.amendments ?? []) : [];
  return terms.settlement !== 'recorded' || amendments.some((one) => one.settlement === 'assumed');
}

export function isUnrelated({ doubt }: LineState): boolean {
  return doubt?.reason.code === ('bank-line.unrelated' satisfies Code);
}

/** Matches every kept line and every new one against the contracts as a change would leave them. */
export async function matchBank(
  book: Book,
  change: BankChange,
  last: Link<BankVersion> | undefined,
): Promise<BankMatching> {
  const { batch, reference, ruling } = change;
  const stored = await readBankRecords(book, last);
  const market = await marketNews(book, reference, last?.value);
  const arrived = new Map(identifyLines(batch.bankLines).map((line) => [line.id, line]));
  const known = new Set([...stored.lines.map(({ id }) => id), ...stored.spans.map(spanKey)]);
  const fresh = [...arrived.values()].filter(({ id }) => !known.has(id));
  const spans = [...new Map(batch.statementSpans.map((span) => [spanKey(span), span]))].flatMap(
    ([key, span]) => (known.has(key) ? [] : span),
  );
  const decided = [
    ...voidings(change.revisions, stored),
    ...(ruling ? [ruling.decide(stored)] : []),
  ];
  const decisions = new Map(
    decided.filter(
      ([id, decision]) =>
        JSON.stringify(decision) !== JSON.stringify(stored.decisions.get(id) ?? null),
    ),
  );
  const records = {
    ...stored,
    lines: [...stored.lines, ...fresh],
    spans: [...stored.spans, ...spans],
    decisions: withDecisions(stored.decisions, decisions),
  };
  const all = (await everyRevision(book, change.revisions)).map((revision) => ({
    revision,
    lines:
      revision.content &&
      new ContractLines(
        revision.content,
        // A line that confirmed an assumed due may differ from the corrected one.
        revision.isChanged || (market.isCorrected && isEverAssumed(revision.content)),
        (own) => reference.inputsFor(own),
        revision.head?.snapshot.events,
      ),
  }));
  const states = matchBook(
    records,
    all.flatMap(({ revision, lines }) => (lines && !revision.content?.voided ? lines : [])),
  );
  ruling?.check(states);
  // Writing a head anew stops a writer that is still at work on it from older decisions.
  const fenced = new Set(stored.touching);
  const revisions = all.flatMap(({ revision, lines }, at) => {
    const content =
      lines?.result ?? (fenced.has(revision.incoming.id) ? revision.content : undefined);
    if (!content) {
      return at < change.revisions.length ? revision : [];
    }
    return withBankLines(revision, content);
  });
  const touching = revisions.flatMap(({ incoming, isChanged }) => (isChanged ? incoming.id : []));
  const dropped = new Set(
    states
      .filter((state) => isUnrelated(state) && !mayConcernALoan(state.line))
      .map(({ line }) => line),
  );
  const added = { lines: fresh.filter((line) => !dropped.has(line)), spans, decisions, touching };
  return {
    last,
    market,
    revisions,
    states,
    arrived,
    records,
    added,
    summary: summaryOf(states, records, reference),
    heads: headsDigest(
      all.map(({ revision }) => revision),
      touching,
    ),
  };
}

/** Undefined if the change can alter no line's state. */
export async function matchIfNeeded(
  book: Book,
  change: BankChange,
): Promise<BankMatching | undefined> {
  const { batch, revisions, reference, ruling } = change;
  const last = await bankVersions(book).last();
  const isNews = batch.bankLines.length + batch.statementSpans.length > 0 || ruling !== undefined;
  const isNeeded =
    isNews ||
    (last &&
      (revisions.some(({ isChanged }) => isChanged) ||
        (await isOutdated(book, reference, last.value))));
  return isNeeded ? matchBank(book, change, last) : undefined;
}
