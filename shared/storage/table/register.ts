import { bodyOf, claim, makeItem, type Table } from './table.js';

/** Records in one partition, each written once under its own name. */
export class Register<T extends object> {
  constructor(
    private readonly table: Table,
    readonly partition: string,
  ) {}

  async get(name: string): Promise<T | undefined> {
    const item = await this.table.get(this.partition, name);
    return item && (JSON.parse(bodyOf(item)) as T);
  }

  /** False when the name already holds another record. */
  add(name: string, record: T): Promise<boolean> {
    return claim(this.table, makeItem(this.partition, name, JSON.stringify(record)));
  }

  /** By name. */
  async all(): Promise<Map<string, T>> {
    const records = new Map<string, T>();
    for await (const item of this.table.query(this.partition)) {
      records.set(item.sk, JSON.parse(bodyOf(item)) as T);
    }
    return records;
  }
}
