import * as z from 'zod';
import { name } from '../../basics/fields.js';
import { Vocabulary } from '../../basics/spelling.js';
import type { DueKind } from '../../contracts/common-terms.js';
import { type EventType, eventSchema } from '../../contracts/event.js';
import { message } from '../../messages/message.js';
import type { Batch } from '../batch.js';
import type { BatchBuilder } from '../batch-builder.js';
import { CONTRACT, type Column, DATE, NOTE, VOID } from './column.js';
import { columnLabel, type Layout } from './layout.js';
import type { Row, RowSource } from './row.js';
import { takeVoid, warnOfRates } from './row-checks.js';

/** `Погашение` alone is left out: it could be a payment of what is due, or a prepayment. */
export const EVENT_WORDS = new Vocabulary<EventType>({
  drawdown: ['Выдача', 'Выборка', 'Выдача транша', 'Выдача кредита', 'Выдача займа', 'Получение'],
  payment: ['Платёж', 'Оплата', 'Уплата', 'Выплата'],
  prepayment: ['Досрочное погашение', 'Досрочный возврат', 'Досрочный платёж', 'Досрочка'],
  sweep: ['Обязательное погашение', 'Обязательное досрочное погашение', 'Свип', 'cash sweep'],
  'rate-change': ['Изменение ставки', 'Смена ставки', 'Пересмотр ставки'],
  'covenant-breach': ['Нарушение ковенанта', 'Нарушение ковенантов', 'Нарушение ковенант'],
  'penalty-waiver': [
    'Отказ от неустойки',
    'Освобождение от неустойки',
    'Отмена неустойки',
    'Мораторий',
  ],
  fine: ['Штраф'],
  cost: ['Расходы', 'Расход', 'Издержки', 'Затраты', 'costs'],
  'no-extension': [
    'Отказ от продления',
    'Отказ от пролонгации',
    'Без продления',
    'Без пролонгации',
  ],
  buy: ['Покупка'],
  sell: ['Продажа'],
  billed: ['Принятый счёт', 'Счёт', 'Выставлено'],
  // `Списание` alone is left out: on a bank's statement it means a payment.
  'write-off': ['Списание долга', 'Прощение', 'Прощение долга'],
  refund: ['Возврат переплаты'],
  demand: [
    'Требование о возврате',
    'Требование',
    'Востребование',
    'Требование о досрочном возврате',
    'Требование о досрочном погашении',
    'Досрочное истребование',
  ],
  turnover: ['Обороты', 'Оборот', 'Обороты за квартал', 'Обороты по счетам'],
});

export const KIND_WORDS = new Vocabulary<DueKind>({
  principal: ['Основной долг', 'Долг', 'Номинал'],
  interest: ['Проценты', 'Купон', 'coupon'],
  'servicing-fee': [
    'Комиссия за обслуживание',
    'Комиссия за ведение счёта',
    'Комиссия за сопровождение',
  ],
  'commitment-fee': ['Комиссия за обязательство', 'Комиссия за неиспользованный лимит'],
  'arrangement-fee': ['Комиссия за организацию', 'Комиссия за выдачу', 'Комиссия за открытие'],
  'prepayment-fee': ['Комиссия за досрочное погашение'],
  penalty: ['Неустойка', 'Пени', 'Пеня'],
  fine: ['Штраф'],
  cost: ['Расходы', 'Издержки'],
});

const EVENT_DATE: Column = {
  ...DATE,
  headings: ['Дата', 'Дата операции', 'Дата события'],
  required: false,
};

const EVENT_TYPE: Column = {
  name: 'type',
  holds: EVENT_WORDS,
  headings: ['Тип', 'Тип операции', 'Тип события', 'Вид операции', 'Операция', 'Событие'],
};

const namedEvent = z.object({ contract: name, id: name });

function readEvent(row: Row, batch: Batch): void {
  if (!takeVoid(row)) {
    const event = row.parse(eventSchema, row.values);
    warnOfRates(row, event);
    row.addTo(batch.events, event);
  } else if (row.values.id === undefined) {
    const event = row.parse(eventSchema, row.values);
    row.addTo(batch.voidedEvents, event && { contract: event.contract, event });
  } else {
    row.addTo(batch.voidedEvents, row.parse(namedEvent, row.values));
  }
}

export function readEvents(table: RowSource, builder: BatchBuilder): void {
  for (const row of table.rows()) {
    readEvent(row, builder.batch);
  }
}

export const eventsLayout: Layout = {
  name: 'events',
  columns: [
    CONTRACT,
    EVENT_DATE,
    EVENT_TYPE,
    { name: 'amount', holds: 'amount', headings: ['Сумма', 'Сумма операции'] },
    {
      name: 'total',
      holds: 'amount',
      headings: ['Общий оборот', 'Общие обороты', 'Всего оборотов'],
    },
    { name: 'tranche', holds: 'text', headings: ['Транш', 'Номер транша', '№ транша'] },
    { name: 'rate', holds: 'rate', headings: ['Ставка', 'Процентная ставка'] },
    { name: 'spread', holds: 'rate', headings: ['Спред', 'Спрэд', 'Маржа', 'Надбавка', 'margin'] },
    {
      name: 'maturity',
      holds: 'day',
      headings: ['Дата погашения', 'Срок погашения', 'Погашение', 'Срок', 'Дата возврата'],
    },
    {
      name: 'fee',
      holds: 'rate',
      headings: ['Комиссия', 'Комиссия за досрочное погашение'],
      measures: ['percent'],
    },
    {
      name: 'until',
      holds: 'day',
      headings: ['По', 'До', 'По дату', 'Дата окончания', 'Окончание'],
    },
    { name: 'noticed', holds: 'day', headings: ['Дата уведомления', 'Уведомление', 'Уведомлено'] },
    {
      name: 'quantity',
      holds: 'number',
      headings: ['Количество', 'Кол-во', 'qty'],
      measures: ['pieces'],
    },
    { name: 'kind', holds: KIND_WORDS, headings: ['Статья', 'Вид платежа', 'Вид начисления'] },
    { name: 'account', holds: 'text', headings: ['Счёт учёта', 'Бухгалтерский счёт'] },
    { name: 'waived', holds: 'text', headings: ['Согласовано', 'Разрешено', 'Вейвер'] },
    {
      name: 'id',
      holds: 'text',
      headings: ['Код', 'Идентификатор', 'Ид', 'Код операции', 'event id'],
    },
    VOID,
    NOTE,
  ],
  // A table that only cancels events by their ids needs no dates or types.
  lacks: (columns) => {
    const has = (wanted: string): boolean => columns.some((column) => column.name === wanted);
    const absent = [EVENT_DATE, EVENT_TYPE].filter((column) => !has(column.name));
    return (has('id') && has('void')) || absent.length === 0
      ? undefined
      : message('column.either', { columns: absent.map(columnLabel) });
  },
  read: readEvents,
};
