import type { Item, Table } from '../../shared/storage/table/table.js';
import { familyOf, type Write } from './database.js';
import type { World } from './world.js';

/** Sees each put as it lands: only a head may ever be replaced. */
export function watchedTable(world: World, inputOf: (item: Item) => Write['input']): Table {
  const { record } = world;
  return {
    get: (pk, sk) => world.database.table.get(pk, sk),
    query: (pk, range) => world.database.table.query(pk, range),
    async put(item, replacesHash) {
      const { database, sabotage } = world;
      const family = familyOf(item);
      const before = database.item(item.pk, item.sk);
      const condition = sabotage === `unconditional ${family}` ? before?.hash : replacesHash;
      const wrote = await database.table.put(item, condition);
      if (before?.hash === item.hash) {
        return wrote;
      }
      if (wrote) {
        record.require(!before || family === 'HEADS', `${item.pk} ${item.sk} was overwritten`);
        database.note({ item, input: inputOf(item) });
      } else {
        record.count(`race lost: ${family}`);
      }
      return wrote;
    },
  };
}
