import { NEVER } from '../../basics/day.js';
import { sumOf } from '../../basics/fixed-point.js';
import { compareText } from '../../basics/lists.js';
import type { Money } from '../../basics/money.js';
import { parseMoney } from '../../basics/money.js';
import type { Contract } from '../../contracts/contract.js';
import { openingDate } from '../../contracts/contract.js';
import { termsOn } from '../../contracts/timeline.js';
import { message } from '../../messages/message.js';
import type { Message } from '../../messages/wording.js';
import type { Attribution } from './attribution.js';
import { Attributor } from './attribution.js';
import type { KeptLine } from './bank-line.js';
import { inDateOrder } from './bank-line.js';
import type { ContractLines } from './contract-lines.js';
import type { LineDecision } from './decision.js';
import { counterpartyKey, hasWords, undecidedAmount } from './decision.js';
import type { LineClaim } from './match-contract.js';
import { readPurpose } from './purpose.js';
import { suggestAmong } from './suggestions.js';
import type { Doubt } from './verdict.js';
import { isDoubt } from './verdict.js';

/** Where a line stands. One that is booked only in part is pending, or ignored, for the rest. */
export interface LineState {
  readonly line: KeptLine;
  readonly state: 'booked' | 'ignored' | 'pending';
  /** What is not booked. */
  readonly left: Money;
  /** Those that it is booked on. */
  readonly contracts: readonly string[];
  /** Those that it is booked on, or may be. */
  readonly candidates: readonly Contract[];
  /** Why it is pending or ignored. */
  readonly doubt?: Doubt | undefined;
  /** Why a part that a person placed cannot be booked. */
  readonly refusal?: Message | undefined;
  /** The contracts of such parts. */
  readonly refusedOn: readonly string[];
  readonly warnings: readonly Message[];
}

export interface BankBook {
  readonly lines: readonly KeptLine[];
  readonly decisions: ReadonlyMap<string, LineDecision>;
}

/** A line on its way to the contracts. */
interface Routed {
  readonly line: KeptLine;
  readonly decision: LineDecision | undefined;
  readonly claims: (readonly [ContractLines, LineClaim])[];
  /** Why some of it reaches no contract. */
  doubt?: Doubt;
  isSetAside?: boolean;
  candidates?: readonly Contract[];
}

function plainDoubt(reason: Message): Doubt {
  return { reason, suggestions: [] };
}

class BookMatcher {
  private readonly byId: Map<string, ContractLines>;
  private readonly bookedOn = new Map<string, ContractLines>();
  private readonly attributor: Attributor;
  private readonly rules: Map<string, { readonly id: string; readonly words: string }[]>;

  constructor(
    private readonly bank: BankBook,
    live: readonly ContractLines[],
  ) {
    this.byId = new Map(live.map((own) => [own.contract.id, own]));
    this.attributor = new Attributor(
      live.map(({ contract }) => contract).sort((a, b) => compareText(a.id, b.id)),
    );
    for (const own of live) {
      for (const id of own.automatic) {
        this.bookedOn.set(id, own);
      }
    }
    const rules = bank.lines.flatMap((line) => {
      const words = bank.decisions.get(line.id)?.words;
      return words === undefined ? [] : { id: line.id, words, party: counterpartyKey(line) };
    });
    this.rules = Map.groupBy(rules, ({ party }) => party);
  }

  route(line: KeptLine): Routed {
    const decision = this.bank.decisions.get(line.id);
    const routed: Routed = { line, decision, claims: [] };
    const { parts = [], rest } = decision ?? {};
    for (const part of parts) {
      const own = this.byId.get(part.contract);
      if (own) {
        // A person has said what it is, so its words no longer count against that.
        routed.claims.push([
          own,
          own.claim(line, parseMoney(part.amount), decision, { part, reading: readPurpose('') }),
        ]);
      } else {
        routed.doubt = plainDoubt(message('bank-line.contract-gone', { contract: part.contract }));
      }
    }
    const left = undecidedAmount(line, parts);
    if (left > 0n && rest !== 'ignored' && !routed.doubt) {
      this.routeRest(routed, left);
    }
    return routed;
  }

  private routeRest(routed: Routed, left: Money): void {
    const { line, decision } = routed;
    const attribution = this.attributionOf(line);
    if (!attribution) {
      routed.doubt = plainDoubt(
        message(decision ? 'bank-line.left-undecided' : 'bank-line.unrelated'),
      );
      routed.isSetAside = !decision;
    } else if ('doubt' in attribution) {
      routed.doubt = plainDoubt(attribution.doubt);
      routed.candidates = attribution.candidates;
    } else if (line.date <= (openingDate(attribution.contract) ?? -NEVER)) {
      routed.doubt = plainDoubt(
        message('bank-line.before-opening', { contract: attribution.contract.id }),
      );
      routed.isSetAside = true;
    } else {
      const own = this.byId.get(attribution.contract.id) as ContractLines;
      const words = left < line.amount && { reading: readPurpose('') };
      routed.claims.push([
        own,
        own.claim(line, left, decision, { onlyConfirms: decision !== undefined, ...words }),
      ]);
    }
  }

  /** A booked line stays with its contract, unless a correction shows it to be another's, or paid to the wrong party. */
  private attributionOf(line: KeptLine): Attribution | undefined {
    const known = this.bookedOn.get(line.id);
    const found = known && !known.isRevised ? known : this.attributor.attribute(line);
    return found && ('contract' in found || found.isMisdirected) ? found : (known ?? found);
  }

  /** Call it when every line is routed. */
  stateOf(routed: Routed): LineState {
    const { line, decision } = routed;
    const verdicts = routed.claims.map(([own, claim]) => ({
      own,
      claim,
      verdict: own.verdictOn(claim),
    }));
    const booked = verdicts.filter(({ verdict }) => !isDoubt(verdict));
    const doubts = verdicts.flatMap(({ verdict, ...rest }) =>
      isDoubt(verdict) ? { ...rest, doubt: verdict } : [],
    );
    const left = line.amount - sumOf(booked, ({ claim }) => claim.amount);
    const common = {
      line,
      left,
      contracts: [...new Set(booked.map(({ claim }) => claim.contract.id))],
      candidates: [
        ...verdicts.map(({ claim }) => claim.contract),
        ...(routed.candidates ?? []).map((contract) => termsOn(contract, line.date)),
      ],
      refusal: doubts.find(({ claim, doubt }) => claim.part && !doubt.awaitsOthers)?.doubt.reason,
      refusedOn: (decision?.parts ?? [])
        .filter((part) => booked.every(({ claim }) => claim.part !== part))
        .map(({ contract }) => contract),
      warnings: booked.flatMap(({ verdict }) => ('warning' in verdict && verdict.warning) || []),
    };
    if (left === 0n) {
      return { ...common, state: 'booked' };
    }
    const ignored = common.refusedOn.length === 0 ? this.whyIgnored(routed) : undefined;
    if (ignored) {
      return { ...common, state: 'ignored', doubt: plainDoubt(ignored) };
    }
    for (const { own, claim, doubt } of doubts) {
      if (doubt.dueDate !== undefined) {
        own.mayBePaidBy(line, claim.amount, doubt.dueDate);
      }
    }
    return {
      ...common,
      state: 'pending',
      doubt: doubts[0]?.doubt ?? this.withSuggestions(routed, left),
    };
  }

  private whyIgnored({ line, decision, doubt, isSetAside }: Routed): Message | undefined {
    if (decision?.rest === 'ignored' || decision?.rest === 'voided') {
      return message(`bank-line.${decision.rest}`);
    }
    if (isSetAside) {
      return doubt?.reason;
    }
    const rule = decision
      ? undefined
      : this.rules.get(counterpartyKey(line))?.find(({ words }) => hasWords(line, words));
    return rule && message('bank-line.ignored-by-rule', { words: rule.words, line: rule.id });
  }

  private withSuggestions(
    { line, doubt, candidates = [] }: Routed,
    left: Money,
  ): Doubt | undefined {
    const contracts = candidates.map(({ id }) => this.byId.get(id) as ContractLines);
    return doubt && { ...doubt, suggestions: suggestAmong(contracts, line, left) };
  }
}

/**
 * Puts every kept line to the live contracts. The result depends on the lines, the decisions and the
 * typed events, and not on the order in which they came. Each contract's `result` is then ready.
 */
export function matchBook(bank: BankBook, live: readonly ContractLines[]): LineState[] {
  const matcher = new BookMatcher(bank, live);
  const routed = bank.lines.toSorted(inDateOrder).map((line) => matcher.route(line));
  return routed.map((one) => matcher.stateOf(one));
}
