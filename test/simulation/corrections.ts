import { type Day, formatDay, parseDay } from '../../shared/basics/day.js';
import { fixingKey, inForce } from './market-rows.js';
import { type Change, type Model, SHARED } from './model.js';
import type { Story } from './story.js';

interface Scene {
  readonly story: Story;
  readonly model: Model;
  readonly today: Day;
}

const VOID = 'yes';

function anyContract({ story, model }: Scene) {
  const { contract } = story.random.pick(story.cast);
  return { contract, id: contract.id, rows: model.version(contract.id) };
}

function recentDay({ story, today }: Scene, daysAhead = 0) {
  return today - story.random.whole(-daysAhead, story.random.pick([3, 40]));
}

function changeEvent(scene: Scene, edit) {
  const { id, rows } = anyContract(scene);
  const stored = Object.entries(rows).filter(([key]) => key.startsWith('event '));
  const [key, event] = scene.story.random.pick(stored) ?? [];
  const edited = event && edit(event);
  return edited ? { [id]: { [key]: edited } } : {};
}

function changeFixing({ story, model }: Scene, edit) {
  const fixing = story.random.pick(inForce(model.version(SHARED), 'fixing'));
  const edited = fixing && edit(fixing);
  return edited ? { [SHARED]: { [fixingKey(edited)]: edited } } : {};
}

function repriced({ interest: { rate } }, story: Story) {
  const field = { fixed: 'rate', 'per-tranche': 'indexFloor' }[rate.type] ?? 'spread';
  return { ...rate, [field]: story.figure(50, 900) };
}

function corrected(terms, story: Story) {
  const { interest } = terms;
  const rate = repriced(terms, story);
  const schedule = { every: 'month', due: { day: story.random.whole(1, 28) } };
  return story.random.pick([
    { ...terms, interest: { ...interest, rate } },
    { ...terms, interest: { ...interest, ...(terms.kind === 'loan' && { schedule }) } },
    { ...terms, settlement: terms.settlement === 'assumed' ? 'recorded' : 'assumed' },
    { ...terms, number: String(story.random.whole(1, 99)) },
  ]);
}

/** Each may break a contract's terms. The import is then refused, which is worth testing too. */
export const CORRECTIONS: Record<string, (scene: Scene) => Change> = {
  'a fixing changed': (scene) =>
    changeFixing(scene, (fixing) => ({ ...fixing, rate: scene.story.figure(300, 2200) })),

  'a fixing voided': (scene) => changeFixing(scene, (fixing) => ({ ...fixing, void: VOID })),

  'a fixing entered late': (scene) =>
    changeFixing(scene, (fixing) => {
      const date = formatDay(recentDay(scene));
      return { ...fixing, date, rate: scene.story.figure(300, 2200) };
    }),

  'an event moved': (scene) =>
    changeEvent(scene, ({ void: _, ...event }) => {
      const date = formatDay(parseDay(event.date) - scene.story.random.whole(1, 3));
      return event.id && { ...event, date };
    }),

  'an amount changed': (scene) =>
    changeEvent(scene, ({ void: _, ...event }) => {
      const amount = scene.story.figure(100_000, 9_000_000_000);
      return event.id && event.amount && { ...event, amount };
    }),

  'an event voided': (scene) => changeEvent(scene, (event) => ({ ...event, void: VOID })),

  'an event with no id entered late': (scene) => {
    const { id, contract } = anyContract(scene);
    const date = formatDay(Math.max(recentDay(scene), parseDay(contract.start)));
    const type = scene.story.random.pick(['payment', 'cost']);
    const amount = scene.story.figure(100, 900_000_000);
    return { [id]: { [`event ${date} ${type} ${amount}`]: { contract: id, date, type, amount } } };
  },

  'an amendment entered': (scene) => {
    const { id, contract } = anyContract(scene);
    const from = formatDay(scene.today + scene.story.random.whole(-40, 10));
    const amendment = { from, interest: { rate: repriced(contract, scene.story) } };
    const amendments = [...(contract.amendments ?? []), amendment];
    return contract.kind === 'loan' ? { [id]: { terms: { ...contract, amendments } } } : {};
  },

  'terms corrected': (scene) => {
    const { id, contract } = anyContract(scene);
    return { [id]: { terms: corrected(contract, scene.story) } };
  },

  'a contract voided or restored': (scene) => {
    const { id, contract, rows } = anyContract(scene);
    return {
      [id]: { terms: rows.terms?.void ? contract : { kind: contract.kind, id, void: VOID } },
    };
  },

  'a calendar changed': (scene) => {
    const date = formatDay(recentDay(scene, 10));
    const kind = scene.story.random.pick(['holiday', 'holiday', 'workday']);
    // A holiday in the first days of January makes its file stand for the whole year.
    return date.slice(5) <= '01-08' ? {} : { [SHARED]: { [`calendar ${date}`]: { date, kind } } };
  },

  'the notice period changed': ({ story }) => ({
    [SHARED]: { settings: { kind: 'settings', noticeBusinessDays: story.random.whole(0, 20) } },
  }),
};
