import { type Day, dayOf, NEVER } from '../basics/day.js';
import { KEY_RATE, RUONIA_INDEX } from '../market/indices.js';
import { distinctFixings, fixingsIn, type RateColumn } from './rows.js';
import { soapRequest } from './soap.js';
import { type DownloadRequest, type Source, seriesStart } from './source.js';

interface Method {
  readonly name: string;
  readonly method: string;
  readonly rowTag: string;
  readonly dateColumn: string;
  readonly columns: readonly RateColumn[];
  /** Where an empty store starts, if not at the usual recent window. */
  readonly whenEmpty?: Day;
  readonly ends?: Day;
}

/** Of each pair of twin methods, the one asked is the one whose real replies are known. */
const METHODS: readonly Method[] = [
  {
    name: 'key-rate',
    method: 'KeyRate',
    rowTag: 'KR',
    dateColumn: 'DT',
    columns: [{ column: 'Rate', index: KEY_RATE, tenor: '' }],
    whenEmpty: dayOf(2013, 9, 13),
  },
  {
    name: 'ruonia',
    method: 'RuoniaXML',
    rowTag: 'ro',
    dateColumn: 'D0',
    columns: [{ column: 'ruo', index: 'RUONIA', tenor: 'ON' }],
  },
  {
    name: 'ruonia-term',
    method: 'RuoniaSVXML',
    rowTag: 'ra',
    dateColumn: 'DT',
    columns: [
      { column: 'RUONIA_Index', index: RUONIA_INDEX, tenor: '' },
      ...['1M', '3M', '6M'].map((tenor) => ({
        column: `RUONIA_AVG_${tenor}`,
        index: 'RUONIA',
        tenor,
      })),
    ],
  },
  {
    name: 'roisfix',
    method: 'ROISfixXML',
    rowTag: 'rf',
    dateColumn: 'D0',
    columns: ['1W', '2W', '1M', '2M', '3M', '6M'].map((tenor) => ({
      column: `R${tenor}`,
      index: 'ROISFIX',
      tenor,
    })),
    ends: dayOf(2022, 3, 1),
  },
];

function startOf({ columns, whenEmpty, ends = NEVER }: Method, request: DownloadRequest): Day {
  const starts = columns.map((series) => {
    const lastStored = request.market.series(series.index, series.tenor)?.on(request.through);
    const isComplete = request.from === undefined && lastStored && lastStored.date >= ends;
    return isComplete ? NEVER : seriesStart(request, series, whenEmpty);
  });
  return Math.min(...starts);
}

function sourceOf(method: Method): Source {
  return {
    name: method.name,
    publisher: 'cbr',
    ends: method.ends,
    start: (request) => startOf(method, request),
    gather: async (request, client, downloaded) => {
      const call = {
        url: request.settings.cbrUrl,
        method: method.method,
        rowTag: method.rowTag,
        from: startOf(method, request),
        to: Math.min(request.through, method.ends ?? NEVER),
      };
      const fixings = await client.send(
        soapRequest(call, (rows) =>
          distinctFixings(fixingsIn(rows, method.dateColumn, method.columns)),
        ),
      );
      downloaded.fixings.push(...fixings);
    },
  };
}

export const BANK_OF_RUSSIA_SOURCES: readonly Source[] = METHODS.map(sourceOf);
