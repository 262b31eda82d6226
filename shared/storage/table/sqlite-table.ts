import type { Item, Range, Table } from './table.js';

const DEFAULT_PAGE_SIZE = 100;

const SELECT = 'SELECT pk, sk, format, hash, body FROM items WHERE pk = @pk';
const INSERT = `INSERT INTO items (pk, sk, format, hash, body)
  VALUES (@pk, @sk, @format, @hash, @body) ON CONFLICT DO NOTHING`;
const UPDATE = `UPDATE items SET format = @format, hash = @hash, body = @body
  WHERE pk = @pk AND sk = @sk AND hash = @replacesHash`;

type Parameters = Readonly<Record<string, string | number | undefined>>;

/** What the table needs of its database file. Every method throws a StorageError on a fault. */
export interface Sql {
  rows<Row>(statement: string, parameters: Parameters): Row[];
  /** Only inside a transaction. Returns how many rows it changed. */
  change(statement: string, parameters: Parameters): number;
  /** No other writer runs meanwhile. By the time it returns, its changes are on the disk. */
  transaction<T>(work: () => T): T;
}

interface Put {
  readonly item: Item;
  readonly replacesHash: string | undefined;
}

/** A home's table. SQLite orders keys by their UTF-8 bytes, as DynamoDB does. */
export class SqliteTable implements Table {
  private batch: { readonly puts: Put[]; readonly results: Promise<boolean[]> } | undefined;

  constructor(private readonly sql: Sql) {}

  async get(pk: string, sk: string): Promise<Item | undefined> {
    return this.sql.rows<Item>(`${SELECT} AND sk = @sk`, { pk, sk })[0];
  }

  /** A page at a time, so that no read stays open while the caller works. */
  async *query(pk: string, range: Range = {}): AsyncIterable<Item> {
    const size = range.pageSize ?? DEFAULT_PAGE_SIZE;
    const [beyond, order] = range.newestFirst ? ['<', 'DESC'] : ['>', 'ASC'];
    let { after } = range;
    do {
      const where = after === undefined ? '' : `AND sk ${beyond} @after`;
      const statement = `${SELECT} ${where} ORDER BY sk ${order} LIMIT ${size}`;
      const page = this.sql.rows<Item>(statement, { pk, after });
      yield* page;
      after = page.length === size ? page.at(-1)?.sk : undefined;
    } while (after !== undefined);
  }

  /** The puts of one turn of the event loop share a commit, and so one flush of the disk. */
  async put(item: Item, replacesHash?: string): Promise<boolean> {
    this.batch ??= this.newBatch();
    const { puts, results } = this.batch;
    const at = puts.push({ item, replacesHash }) - 1;
    return (await results)[at] === true;
  }

  private newBatch(): NonNullable<SqliteTable['batch']> {
    const puts: Put[] = [];
    const results = new Promise((resolve) => setImmediate(resolve)).then(() => {
      this.batch = undefined;
      return this.sql.transaction(() => puts.map((put) => this.write(put)));
    });
    return { puts, results };
  }

  private write({ item, replacesHash }: Put): boolean {
    const statement = replacesHash === undefined ? INSERT : UPDATE;
    return this.sql.change(statement, { ...item, replacesHash }) === 1;
  }
}
