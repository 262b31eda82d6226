import { countedEn, type Message, phrase, wording } from '../wording.js';

type Text = { text: string };
type StoredRow = { record: Message; file: string };

const CELLS = {
  'register.bad-formula': wording<Text>({
    en: ({ text }) =>
      `"${text}" is not a rate such as 16.5, "KEY_RATE + 2.5" or "KEY_RATE × 0.3 + 3"; for an index of your own, fill in the columns "index" and "spread"`,
    ru: ({ text }) =>
      `«${text}» не похоже на ставку вида 16,5, «КС + 2,5» или «КС × 0,3 + 3»; для собственного индекса заполните столбцы «Индекс» и «Спред»`,
  }),
  'register.bad-penalty': wording<Text>({
    en: ({ text }) =>
      `"${text}" does not say how the penalty is charged; write it as "0.1% a day", "36% a year", "1/300 KEY_RATE", "2 × rate" or "article 395"`,
    ru: ({ text }) =>
      `из «${text}» не видно, как считается неустойка; напишите, например, «0,1% в день», «36% годовых», «1/300 КС», «двойная ставка» или «ст. 395»`,
  }),
  'register.bad-due': wording<Text>({
    en: ({ text }) =>
      `"${text}" is not a day of the month, last-business-day, period-end, or a pay day such as "by the 10th" or "after 5 business days"`,
    ru: ({ text }) =>
      `«${text}» не похоже на день уплаты; укажите число месяца, «последний рабочий день», «последний день месяца», «до 10 числа» или «через 5 рабочих дней»`,
  }),
  'register.bad-pay-day': wording<Text>({
    en: ({ text }) =>
      `"${text}" does not say when a period is paid; write "by the 10th", "after 5 days", "after 5 business days" or last-business-day`,
    ru: ({ text }) =>
      `из «${text}» не видно, когда оплачивается период; напишите «до 10 числа», «через 5 дней», «через 5 рабочих дней» или «последний рабочий день»`,
  }),
  'register.pay-day-same-month': wording<Text>({
    en: ({ text }) =>
      `"${text}" cannot be kept to: a pay day is the first such day from the period's end, and here that may be in the same month; give a count of days`,
    ru: ({ text }) =>
      `«${text}» учесть нельзя: днём оплаты считается ближайшее такое число после конца периода, а здесь оно может прийтись на тот же месяц; укажите срок в днях`,
  }),
  'register.cells-disagree': wording<Text & { heading: string }>({
    en: ({ text, heading }) =>
      `"${text}" does not agree with the column "${heading}"; keep one of them`,
    ru: ({ text, heading }) =>
      `«${text}» расходится со столбцом «${heading}»; оставьте что-то одно`,
  }),
  'register.heading-of-deposit': wording<{ heading: string }>({
    en: ({ heading }) =>
      `the heading "${heading}" speaks of a deposit that you hold, and this cell does not; correct the cell, or the heading`,
    ru: ({ heading }) =>
      `заголовок «${heading}» говорит о вашем депозите, а эта ячейка — нет; исправьте ячейку или заголовок`,
  }),
  'register.fee-may-be-percent': wording<Text>({
    en: ({ text }) =>
      `"${text}" is read as an amount of money; if it is a percent, give it in the column "arrangementPercent"`,
    ru: ({ text }, { number }) =>
      `«${number(text)}» прочитано как денежная сумма; если это процент, укажите его в столбце «Комиссия за выдачу, %»`,
  }),
  'rate.unlikely-multiple': wording<Text>({
    en: ({ text }) =>
      `is read as × ${text}, which is unlikely; a multiple is no percentage, so 30% of the index is 0.3`,
    ru: ({ text }, { number }) =>
      `прочитано как умножение на ${number(text)}, что маловероятно; множитель указывается не в процентах: 30% индекса — это 0,3`,
  }),
  'register.instalments-need-period': phrase(
    'is empty, so nothing says how often the principal is repaid; fill it in, or list the instalments on a sheet of their own',
    'не заполнено, поэтому неизвестно, как часто гасится долг; укажите периодичность или перечислите погашения в отдельной таблице',
  ),
  'register.instalments-need-date': phrase(
    'is empty, and the interest dates give no day of the month that the instalments could keep to; give the date of the first instalment',
    'не заполнено, а из сроков уплаты процентов не следует число месяца для погашений; укажите дату первого погашения',
  ),
  'register.instalments-absent': phrase(
    'the loan is repaid by a schedule, and none is given, so all the principal is due at maturity; import its instalments',
    'долг гасится по графику, а графика нет, поэтому весь долг отнесён на конец срока; загрузите график погашения',
  ),
  'register.terms-dropped': wording<{ fields: readonly string[] }>({
    en: ({ fields }) =>
      `the row replaces the stored terms from the start, and drops what they had in ${fields.join(', ')}; to keep that, give it in the register or its sheets, or import the contract's own file again`,
    ru: ({ fields }) =>
      `строка заменяет прежние условия с начала срока, и больше не действует то, что было в полях ${fields.join(', ')}; чтобы сохранить это, дополните реестр и его таблицы или снова загрузите файл договора`,
  }),
};

const ROW_NAMES = {
  instalments: ['the instalment of', 'погашение', 'the instalments of', 'погашения'],
  rateSteps: ['the step from', 'ступень с', 'the steps from', 'ступени с'],
  amendments: ['the amendment from', 'допсоглашение с', 'the amendments from', 'допсоглашения с'],
} as const;

const ROWS = {
  'record.term-row': wording<{
    contract: string;
    sheet: keyof typeof ROW_NAMES;
    date: string;
    of?: string | undefined;
  }>({
    en: ({ contract, sheet, date, of }) =>
      `${ROW_NAMES[sheet]?.[0]} ${date}${of ? ` (${of})` : ''} of "${contract}"`,
    ru: ({ contract, sheet, date, of }, voice) =>
      `${ROW_NAMES[sheet]?.[1]} ${/Q/.test(date) ? date : voice.date(date)}${of ? ` (${of})` : ''} по договору «${contract}»`,
  }),
  'record.term-rows': wording<{
    contract: string;
    sheet: keyof typeof ROW_NAMES;
    dates: readonly string[];
    of?: string | undefined;
  }>({
    en: ({ contract, sheet, dates, of }) =>
      `${ROW_NAMES[sheet]?.[2]} ${dates.join(', ')}${of ? ` (${of})` : ''} of "${contract}"`,
    ru: ({ contract, sheet, dates, of }, voice) =>
      `${ROW_NAMES[sheet]?.[3]} ${dates.map((date) => (/Q/.test(date) ? date : voice.date(date))).join(', ')}${of ? ` (${of})` : ''} по договору «${contract}»`,
  }),
  'record.several': wording<{ records: readonly Message[] }>({
    en: ({ records }, { say }) => records.map(say).join(' and '),
    ru: ({ records }, { say }) => records.map(say).join(' и '),
  }),
  'sheet.not-instalments': wording<Text>({
    en: ({ text }) =>
      `the table's name or title says "${text}", so its amounts may not be planned repayments of principal alone; if they are, call it "instalments". Payments that were made belong among the events`,
    ru: ({ text }) =>
      `в названии таблицы есть слово «${text}», поэтому её суммы могут не быть плановыми погашениями одного лишь основного долга; если это они, назовите таблицу «График погашения». Совершённые платежи вносятся в операции`,
  }),
  'sheet.end-date': phrase(
    'may be the end of this row\'s terms, or of the loan; for the loan, head the column "maturity", and otherwise remove it and add a row from the day that the next terms begin',
    'это может быть и конец действия строки, и конец срока договора; для срока договора назовите столбец «Дата погашения», а иначе уберите его и добавьте строку с даты, когда начинаются следующие условия',
  ),
  'sheet.pay-day-in-force': phrase(
    'the terms in force have a later pay day, such as "by the 10th", and the row does not say whether it stays; repeat it in the column "pay", or write "none" there',
    'в действующих условиях есть отдельный срок уплаты (например, «до 10 числа»), и из строки не видно, сохраняется ли он; повторите его в столбце «Срок уплаты» или напишите там «нет»',
  ),
  'sheet.amendment-lists-nothing': phrase(
    'the amendment has no instalments; list them with its date in the column "amendmentFrom", or leave this cell empty',
    'у допсоглашения нет графика; перечислите погашения с его датой в столбце «Допсоглашение действует с» или оставьте ячейку пустой',
  ),
  'sheet.instalment-twice': wording<{ row: number | undefined }>({
    en: ({ row }) => `row ${row} has the same contract and date; give their sum in one row`,
    ru: ({ row }) =>
      `в строке ${row} тот же договор и та же дата; укажите общую сумму одной строкой`,
  }),
  'sheet.instalment-beside-series': phrase(
    'the terms already say how the principal is repaid (an annuity, equal instalments, or none); keep either that or the listed instalments',
    'в условиях уже сказано, как гасится долг (аннуитет, равные доли или в конце срока); оставьте либо это, либо график',
  ),
  'sheet.instalment-before-amendment': wording<{ from: string }>({
    en: ({ from }) => `is before ${from}, from which its amendment counts`,
    ru: ({ from }, { date }) => `дата раньше ${date(from)}, с которой действует допсоглашение`,
  }),
  'sheet.instalments-join': wording<{ id: string; count: number }>({
    en: ({ id, count }) =>
      `${id}: the contract's own file lists ${countedEn(count, 'instalment')}, and those of other dates stay beside the sheet's; void any that the sheet replaces`,
    ru: ({ id, count }) =>
      `${id}: в файле договора уже есть график (строк: ${count}), и его погашения с другими датами сохраняются; аннулируйте те, которые заменяет таблица`,
  }),
  'sheet.step-empty': phrase(
    'the row gives no rate, spread, limit or fee',
    'в строке нет ни ставки, ни спреда, ни лимита, ни комиссии',
  ),
  'sheet.step-of-other-rate': wording<{ type: string }>({
    en: ({ type }) =>
      `does not fit the rate in force (${type}): a fixed rate steps by "rate", and a floating one by "spread"; another kind of rate or another index needs a row among the amendments`,
    ru: ({ type }) =>
      `не подходит к действующей ставке (${type}): у фиксированной меняется «Ставка», у плавающей — «Спред»; смену вида ставки или индекса внесите в таблицу допсоглашений`,
  }),
  'sheet.step-at-start': wording<{ date: string; figure: string }>({
    en: ({ date, figure }) =>
      `the contract or an amendment already gives ${figure} from ${date}; correct one of them`,
    ru: ({ date, figure }, voice) =>
      `с ${voice.date(date)} в договоре или допсоглашении уже указано ${voice.number(figure)}; исправьте одно из значений`,
  }),
  'sheet.not-amendable': wording<{ isAmount: boolean }>({
    en: ({ isAmount }) =>
      isAmount
        ? 'an amendment lends nothing; give the new "limit" here, and the drawdown among the events'
        : 'no amendment changes this; leave the cell empty, and correct the register if it is wrong',
    ru: ({ isAmount }) =>
      isAmount
        ? 'допсоглашение само денег не выдаёт; укажите здесь новый «Лимит», а выдачу внесите в операции'
        : 'допсоглашением это не меняется; оставьте ячейку пустой, а ошибку исправьте в реестре',
  }),
  'sheet.row-also-in-contract': phrase(
    "the contract's own file has something else for this date; keep one of them",
    'в файле договора на эту дату указано другое; оставьте что-то одно',
  ),
  'sheet.amendment-replaced': wording<{ record: Message }>({
    en: ({ record }, { say }) => `another file gave ${say(record)}, and this row replaces it whole`,
    ru: ({ record }, { say }) =>
      `${say(record)} было загружено из другого файла, и эта строка заменяет его целиком`,
  }),
  'sheet.void-unmatched': wording<{ record: Message }>({
    en: ({ record }, { say }) => `${say(record)} is not in the book, so nothing is voided`,
    ru: ({ record }, { say }) => `аннулировать нечего: в книге нет записи «${say(record)}»`,
  }),
  'sheet.row-missing': wording<StoredRow>({
    en: ({ record, file }, { say }) =>
      `does not list ${say(record)}, from ${file}, and has new rows that may be meant instead; void what is replaced, or import with --replace to drop all that is not listed, or --append to keep it`,
    ru: ({ record, file }, { say }) =>
      `в таблице нет записей из файла ${file} (${say(record)}), а новые строки, возможно, их заменяют; аннулируйте заменённое либо загрузите с --replace, чтобы убрать все эти записи, или с --append, чтобы оставить`,
  }),
  'sheet.row-kept': wording<StoredRow>({
    en: ({ record, file }, { say }) =>
      `does not list ${say(record)}, from ${file}; that still counts, until you void it or import with --replace`,
    ru: ({ record, file }, { say }) =>
      `здесь нет записей из файла ${file} (${say(record)}), но они действуют; чтобы убрать их, загрузите строки с отметкой «Аннулировано» или повторите загрузку с --replace`,
  }),
  'sheet.row-of-other-file': wording<StoredRow>({
    en: ({ record, file }, { say }) =>
      `${say(record)}, from ${file}, still counts; if this table is meant to replace that, void it`,
    ru: ({ record, file }, { say }) =>
      `записи из файла ${file} (${say(record)}) по-прежнему действуют; если эта таблица их заменяет, загрузите их с отметкой «Аннулировано»`,
  }),
  'sheet.rows-removed': wording<StoredRow>({
    en: ({ record, file }, { say }) =>
      `does not list ${say(record)}, from ${file}, so --replace has removed that`,
    ru: ({ record, file }, { say }) =>
      `здесь нет записей из файла ${file} (${say(record)}), поэтому при загрузке с --replace они убраны`,
  }),
  'sheet.stored-row-unfit': wording<StoredRow & { field: string; fault: Message }>({
    en: ({ record, file, field, fault }, { say }) =>
      `${say(record)}, which ${file} brought, would no longer fit (${field}: ${say(fault)}); correct or void it in the same import`,
    ru: ({ record, file, field, fault }, { say }) =>
      `запись из файла ${file} (${say(record)}) перестаёт подходить к условиям (${field}: ${say(fault)}); исправьте или аннулируйте её в этой же загрузке`,
  }),
  'sheet.rows-dropped': wording<{ first: Message; count: number }>({
    en: ({ first, count }, { say }) =>
      `a contract's own file gives all its terms, so this drops ${countedEn(count, 'row')} that sheets had added, such as ${say(first)}; to keep them, import those sheets with it`,
    ru: ({ first, count }, { say }) =>
      `файл договора задаёт все его условия, поэтому строки из таблиц (${count}) больше не действуют, например ${say(first)}; чтобы сохранить их, загрузите таблицы вместе с ним`,
  }),
};

const MAPS = {
  'map.not-a-map': phrase(
    'is not a map of columns: a small YAML or CSV file with lines such as "Our heading: amount"',
    'это не файл соответствия столбцов: нужен небольшой файл YAML или CSV со строками вида «Ваш заголовок: Сумма»',
  ),
  'map.unreadable': phrase(
    'is not a heading with its column or "ignore", a constant, or a word with its meaning',
    'ожидается заголовок и его столбец (или «пропустить»), постоянное значение либо слово и его смысл',
  ),
  'map.no-such-column': wording<Text & { suggestion?: string | undefined }>({
    en: ({ text, suggestion }) =>
      `"${text}" is not a column of any table; ${suggestion === undefined ? 'write "ignore" to leave a column out' : `did you mean "${suggestion}"?`}`,
    ru: ({ text, suggestion }) =>
      `столбца «${text}» нет ни в одной таблице; ${suggestion === undefined ? 'чтобы не загружать столбец, напишите «пропустить»' : `возможно, имелось в виду «${suggestion}»`}`,
  }),
  'map.either-way': wording<{ left: string; right: string }>({
    en: ({ left, right }) =>
      `"${left}" and "${right}" are both Kopeck's columns, so it is unclear which is yours; write your heading first, and then the column's English name`,
    ru: ({ left, right }) =>
      `и «${left}», и «${right}» — столбцы Kopeck, поэтому неясно, какой из них ваш; напишите сначала свой заголовок, а затем английское имя столбца`,
  }),
  'map.heading-twice': wording<{ heading: string }>({
    en: ({ heading }) => `"${heading}" is already given a meaning; keep one`,
    ru: ({ heading }) => `для «${heading}» значение уже задано; оставьте одно`,
  }),
};

const RUNNING_LOANS = {
  'import.opening-without-interest': wording<{ id: string; date: string }>({
    en: ({ id, date }) =>
      `${id}: some interest had accrued and not yet fallen due by ${date}, and the opening position gives none, so it will not be billed. Give it (openingInterest, or opening.accruedInterest), or 0 if there is none`,
    ru: ({ id, date }, voice) =>
      `${id}: на ${voice.date(date)} есть проценты, срок уплаты которых не наступил, а во входящих остатках их нет, поэтому к уплате они не попадут. Укажите «Начисленные проценты» (opening.accruedInterest) или 0, если их нет`,
  }),
  'import.instalments-above-limit': wording<{ id: string; total: string; limit: string }>({
    en: ({ id, total, limit }) =>
      `${id}: the listed instalments add up to ${total}, and no more than ${limit} can be lent. Check that they hold no interest, and no rows of an earlier schedule`,
    ru: ({ id, total, limit }, { number }) =>
      `${id}: погашения по графику составляют ${number(total)}, а выдать можно не более ${number(limit)}. Проверьте, нет ли в них процентов или строк прежнего графика`,
  }),
  'import.never-paid': wording<{ id: string; since: string; firstPaid?: string }>({
    en: ({ id, since, firstPaid }) =>
      `${id}: no payment is recorded${firstPaid ? ` before ${firstPaid}` : ''}, so all that has fallen due since ${since} counts as overdue${firstPaid ? ' until then' : ''}. If it was paid, give an opening position (openingDate, openingPrincipal), or import the payments, or set settlement to assumed with an amendment to recorded from the day that your records begin`,
    ru: ({ id, since, firstPaid }, { date }) =>
      `${id}: ${firstPaid ? `до ${date(firstPaid)} ` : ''}не внесено ни одного платежа, поэтому всё, что подлежало уплате с ${date(since)}, считается просроченным. Если платежи были, укажите входящие остатки («Дата остатков», «Остаток долга»), либо загрузите платежи, либо поставьте расчёты «По графику» и допсоглашением переведите их на «По факту» с даты начала учёта`,
  }),
  'import.never-drawn': wording<{ id: string; start: string }>({
    en: ({ id, start }) =>
      `${id}: it began on ${start} and has no drawdown, so no principal is owed and no interest accrues. If it is drawn, give an opening position (openingDate, openingPrincipal), or import the drawdowns`,
    ru: ({ id, start }, { date }) =>
      `${id}: договор действует с ${date(start)}, а выдач нет, поэтому долга нет и проценты не начисляются. Если выдачи были, укажите входящие остатки («Дата остатков», «Остаток долга») или загрузите выдачи`,
  }),
  'import.extends-repaid-loan': wording<{ id: string; from: string; maturity: string }>({
    en: ({ id, from, maturity }) =>
      `${id}: the amendment from ${from} extends the loan, but under assumed settlement its principal counts as repaid on ${maturity}, so nothing is revived. Date the amendment ${maturity} or earlier, or record the payments`,
    ru: ({ id, from, maturity }, { date }) =>
      `${id}: допсоглашение с ${date(from)} продлевает срок, но при расчётах по графику долг считается погашенным ${date(maturity)}, и продлевать уже нечего. Укажите начало действия не позднее ${date(maturity)} или ведите расчёты по факту`,
  }),
};

/** A register's phrases, the sheets that add to its terms, and maps of a user's own columns. */
export const TERM_SHEETS = { ...CELLS, ...ROWS, ...MAPS, ...RUNNING_LOANS };
