import { countedEn, countedRu, type Message, type Voice, wording } from '../wording.js';
import { ofSeriesRu } from './market.js';

/** The first few values of a series, and a count of the rest. A curve's are too long to show. */
type Rows = {
  series: string;
  rows: readonly { date: string; value?: string | undefined }[];
  more: number;
};

/** Only a table of fixings has a `void` column. */
type Voidable = Rows & { hasVoidRows: boolean };

function rowsEn({ series, rows, more }: Rows): string {
  const named = rows.map(({ date, value }) => (value ? `${date} (${value})` : date));
  return `${series} of ${named.join(', ')}${more > 0 ? ` and ${countedEn(more, 'more day')}` : ''}`;
}

/** `ключевой ставки за 25.07.2025 (18)` */
function rowsRu({ series, rows, more }: Rows, voice: Voice): string {
  const named = rows.map(
    ({ date, value }) => voice.date(date) + (value ? ` (${voice.number(value)})` : ''),
  );
  const rest = more > 0 ? ` и ещё за ${countedRu(more, 'день', 'дня', 'дней')}` : '';
  return `${ofSeriesRu(series)} за ${named.join(', ')}${rest}`;
}

const SETTLE = wording<Voidable>({
  en: ({ hasVoidRows }) =>
    `to void it, import the file with --replace${hasVoidRows ? ', or a row of that date with "void: yes"' : ''}; to keep it, import the file with --append, or that value again`,
  ru: ({ hasVoidRows }) =>
    `чтобы аннулировать его, загрузите файл с --replace${hasVoidRows ? ' или строку за эту дату с «void: yes»' : ''}; чтобы оставить, загрузите файл с --append или повторите это значение`,
});

type Numbered = { number?: string | undefined };

const LIKENESS = wording<Numbered>({
  en: ({ number }) =>
    number
      ? `the same side, parties, date and number ${number}`
      : 'the same parties and terms, and at least one has no number',
  ru: ({ number }) =>
    number
      ? `совпадают стороны, дата и номер ${number}`
      : 'совпадают стороны и условия, а номера нет хотя бы у одного',
});

type Amendment = Record<'id' | 'currency' | 'date' | 'until' | 'amount' | 'closedAmount', string>;

/** What a corrected file does to the book, and the doubts that it leaves. */
export const CORRECTIONS = {
  'import.values-missing': wording<Voidable>({
    en: (values, voice) =>
      `the stored ${rowsEn(values)} is within this file's dates and missing from it, and stays in force; ${SETTLE.en(values, voice)}`,
    ru: (values, voice) =>
      `в файле нет загруженного ранее значения ${rowsRu(values, voice)}, хотя он охватывает этот период, и оно продолжает действовать; ${SETTLE.ru(values, voice)}`,
  }),
  'import.values-voided': wording<Rows>({
    en: (values) =>
      `--replace voids the stored ${rowsEn(values)}, which this file no longer lists; importing a value again brings it back`,
    ru: (values, voice) =>
      `--replace аннулирует значение ${rowsRu(values, voice)}: в файле его больше нет; чтобы вернуть значение, загрузите его снова`,
  }),
  'import.values-kept': wording<Rows>({
    en: (values) =>
      `--replace keeps the stored ${rowsEn(values)}, since this file skips more changes than it lists; to void a value, import the whole table without it`,
    ru: (values, voice) =>
      `--replace не аннулирует значения ${rowsRu(values, voice)}: файл пропускает больше изменений, чем содержит строк; чтобы аннулировать значение, загрузите полную таблицу без него`,
  }),
  'import.values-may-have-moved': wording<Rows>({
    en: (values) =>
      `the stored ${rowsEn(values)} is outside this file's dates and has the value of a new row; if its date was mistyped, import a row of that date with "void: yes", and if not, import that value again`,
    ru: (values, voice) =>
      `загруженное ранее значение ${rowsRu(values, voice)} лежит вне дат файла и совпадает со значением новой строки; если в дате была опечатка, загрузите строку за эту дату с «void: yes», а если нет — само значение ещё раз`,
  }),
  'market.values-in-doubt': wording<Voidable & { file: string }>({
    en: (values) =>
      `${rowsEn(values)} is in force, though ${values.file} left it out; if it is wrong, import ${values.hasVoidRows ? 'a row of that date with "void: yes"' : 'that file with --replace'}, and if it is right, import that value again, or that file with --append`,
    ru: (values, voice) =>
      `действует значение ${rowsRu(values, voice)}, которого не было в файле ${values.file}; если оно ошибочно, загрузите ${values.hasVoidRows ? 'строку за эту дату с «void: yes»' : 'этот файл с --replace'}, а если верно — само значение ещё раз или этот файл с --append`,
  }),
  'import.same-contract': wording<Numbered & { id: string; other: string; events: number }>({
    en: ({ id, other, number, events }, voice) =>
      `"${id}" looks like the same contract as "${other}": they have ${LIKENESS.en({ number }, voice)}, so the debt may be counted twice. If its id was renamed, import "${other}" with "void: yes", which in a register is the column "void"${events > 0 ? `, and see that "${id}" has its ${countedEn(events, 'event')}, since events do not move with it` : ''}; if they are two contracts, give each its own number`,
    ru: ({ id, other, number, events }, voice) =>
      `похоже, «${id}» — тот же договор, что и «${other}»: ${LIKENESS.ru({ number }, voice)}, поэтому долг может быть учтён дважды. Если изменился только код, загрузите «${other}» с «void: yes» (в реестре — «да» в столбце «Аннулировано»)${events > 0 ? ` и проверьте, что его события (${events}) есть и у «${id}»: сами они не переносятся` : ''}; если договоры разные, укажите каждому свой номер`,
  }),
  'book.twin-contracts': wording<Numbered & { ids: readonly string[]; more: number }>({
    en: ({ ids, more, number }, voice) =>
      `${ids.map((id) => `"${id}"`).join(', ')}${more > 0 ? ` and ${more} more` : ''} look like the same contract: they have ${LIKENESS.en({ number }, voice)}, and each is accrued. Keep one, with all the events, and import the rest with "void: yes"; if they are different contracts, give each its own number`,
    ru: ({ ids, more, number }, voice) =>
      `похоже, ${ids.map((id) => `«${id}»`).join(', ')}${more > 0 ? ` и ещё ${more}` : ''} — один и тот же договор: ${LIKENESS.ru({ number }, voice)}, а начисления идут по каждому. Оставьте один, со всеми событиями, а остальные загрузите с «void: yes»; если договоры разные, укажите каждому свой номер`,
  }),
  'import.may-be-amendment': wording<Amendment & { isBond?: boolean }>({
    en: ({ id, currency, date, until, amount, closedAmount, isBond }) =>
      `${id}: the changed terms apply from the start, and correct the booked days ${date} to ${until} by ${amount} ${currency}${closedAmount === '0.00' ? '' : `, of which ${closedAmount} is in closed periods`}. If an amendment is meant, import the earlier terms again, ${isBond ? 'with the new rate as a dated step: [{ from: START, rate: OLD }, { from: DATE, rate: NEW }]' : 'and give the change with its date: as a row of the amendments sheet (contract, from, and what changes), or under "amendments" in the contract file'}`,
    ru: ({ id, currency, date, until, amount, closedAmount, isBond }, voice) =>
      `${id}: изменённые условия действуют с начала договора и меняют учтённое с ${voice.date(date)} по ${voice.date(until)} на ${voice.number(amount)} ${currency}${closedAmount === '0.00' ? '' : `, в том числе на ${voice.number(closedAmount)} в закрытых периодах`}. Если это дополнительное соглашение, загрузите прежние условия, ${isBond ? 'а новую ставку укажите ступенью с датой: [{ from: НАЧАЛО, rate: ПРЕЖНЯЯ }, { from: ДАТА, rate: НОВАЯ }]' : 'а изменение внесите с его датой: строкой в таблице допсоглашений («Договор», «Действует с» и то, что меняется) или в раздел amendments файла договора'}`,
  }),
  'import.reposts-all': wording<
    Record<'id' | 'field' | 'from' | 'to' | 'principal' | 'currency', string>
  >({
    en: ({ id, field, from, to, principal, currency }) =>
      `${id}: "${field}" changes from ${from} to ${to}, so the next journal reverses all its lines, closed periods' too, and posts the same amounts anew; its principal is ${principal} ${currency}`,
    ru: ({ id, field, from, to, principal, currency }, voice) =>
      `${id}: поле «${field}» меняется с ${from} на ${to}, поэтому следующий журнал сторнирует все проводки по договору, включая закрытые периоды, и проведёт те же суммы заново; основной долг — ${voice.number(principal)} ${currency}`,
  }),
  'import.event-in-doubt': wording<{ contract: string; event: Message; file: string }>({
    en: ({ contract, event, file }, { say }) =>
      `${contract}: the ${say(event)} is booked, though ${file} leaves it out and may replace it; void it, or keep it with "kopeck confirm"`,
    ru: ({ contract, event, file }, { say }) =>
      `${contract}: событие (${say(event)}) учтено, хотя в файле ${file} его нет и файл, возможно, его заменяет; аннулируйте событие или подтвердите командой «kopeck confirm»`,
  }),
  'import.event-may-be-renamed': wording<{ contract: string; event: Message }>({
    en: ({ contract, event }, { say }) =>
      `${contract}: a new row repeats the stored ${say(event)} under another id; void the old id if they are one event`,
    ru: ({ contract, event }, { say }) =>
      `${contract}: новая строка повторяет учтённое событие (${say(event)}) под другим кодом; если это одно событие, аннулируйте прежний код`,
  }),
  'import.effect-unknown': wording<{ id: string; cause: Message }>({
    en: ({ id, cause }, voice) =>
      `${id}: what this changes in its booked days cannot be worked out: ${voice.say(cause)}`,
    ru: ({ id, cause }, voice) =>
      `${id}: не удалось рассчитать, как изменятся учтённые суммы: ${voice.say(cause)}`,
  }),
};
