import { message } from '../../messages/message.js';
import { UnreadableError } from '../errors.js';
import { bodyOf, claim, type Item, makeItem, sortKey, type Table } from './table.js';

/** One item of a chain. Sequences run from 1 with no gap. */
export interface Link<T> {
  readonly sequence: number;
  readonly hash: string;
  /** The hash of the link before: IAM cannot forbid an overwriting put, but this shows one. */
  readonly previous: string | null;
  readonly value: T;
}

const BACKWARD_PAGE = 100;

/** An append-only sequence in one partition. A link is written only if its number is free. */
export class Chain<T extends object> {
  constructor(
    private readonly table: Table,
    readonly partition: string,
    /** Brings what an earlier release stored to today's shape. */
    private readonly open: (stored: T) => T = (stored) => stored,
  ) {}

  async last(): Promise<Link<T> | undefined> {
    for await (const item of this.table.query(this.partition, { newestFirst: true, pageSize: 1 })) {
      return this.linkOf(item);
    }
    return undefined;
  }

  async at(sequence: number): Promise<Link<T> | undefined> {
    const item = await this.table.get(this.partition, sortKey(sequence));
    return item && this.linkOf(item);
  }

  /** Undefined when another writer got there first. */
  async append(after: Link<T> | undefined, value: T): Promise<Link<T> | undefined> {
    const sequence = (after?.sequence ?? 0) + 1;
    const previous = after?.hash ?? null;
    const item = makeItem(
      this.partition,
      sortKey(sequence),
      JSON.stringify({ previous, ...value }),
    );
    const won = await claim(this.table, item);
    return won ? { sequence, hash: item.hash, previous, value } : undefined;
  }

  /** The links after one sequence and through another, oldest first, checked against each other. */
  async read(after = 0, through = Number.POSITIVE_INFINITY): Promise<Link<T>[]> {
    const links: Link<T>[] = [];
    if (after >= through) {
      return links;
    }
    const range = { after: after > 0 ? sortKey(after) : undefined };
    for await (const item of this.table.query(this.partition, range)) {
      const link = this.linkOf(item);
      this.checkFollows(link, links.at(-1), after + links.length + 1);
      links.push(link);
      if (link.sequence >= through) {
        break;
      }
    }
    return links;
  }

  /** The links from `last` back for as long as they are wanted, oldest first. */
  async readBack(last: Link<T>, isWanted: (link: Link<T>) => boolean): Promise<Link<T>[]> {
    if (!isWanted(last)) {
      return [];
    }
    const links = [last];
    if (last.sequence > 1) {
      const range = { after: sortKey(last.sequence), newestFirst: true, pageSize: BACKWARD_PAGE };
      for await (const item of this.table.query(this.partition, range)) {
        const link = this.linkOf(item);
        if (!isWanted(link)) {
          break;
        }
        links.push(link);
      }
    }
    return links.reverse();
  }

  private linkOf(item: Item): Link<T> {
    const { previous, ...value } = JSON.parse(bodyOf(item)) as T & { previous: string | null };
    return { sequence: Number(item.sk), hash: item.hash, previous, value: this.open(value as T) };
  }

  private checkFollows(link: Link<T>, before: Link<T> | undefined, expected: number): void {
    if (link.sequence !== expected) {
      throw new UnreadableError(
        message('storage.item-missing', { item: `${this.partition} ${sortKey(expected)}` }),
      );
    }
    if (before && link.previous !== before.hash) {
      throw new UnreadableError(
        message('storage.chain-broken', { partition: this.partition, after: before.sequence }),
      );
    }
  }
}
