import { contractsOperation } from '../../shared/operations/contracts.js';
import { type Declaration, defineCommand } from '../declaration.js';
import { column, figures } from '../terminal/view.js';

export const command: Declaration = defineCommand({
  operation: contractsOperation,
  summary: {
    en: 'list the stored contracts and their balances',
    ru: 'показать договоры книги и остатки по ним',
  },
  examples: [''],
  text({ contracts }, view) {
    if (contracts.length === 0) {
      return view.say({
        en: 'No contract is stored. "kopeck import" reads them from files.',
        ru: 'В книге нет договоров. Загрузите их из файлов командой «kopeck import».',
      });
    }
    const voidMark = view.say({ en: 'void', ru: 'аннулирован' });
    const notYet = view.say({ en: 'not yet', ru: 'не рассчитан' });
    return view.table(contracts, [
      column('Contract', 'Договор', ({ id, voided }) => (voided ? `${id} (${voidMark})` : id)),
      column('Side', 'Наша роль', ({ side }) => view.name('side', side)),
      column('Currency', 'Валюта', ({ currency }) => currency),
      column('Booked through', 'Рассчитан по', ({ through }) =>
        through ? view.date(through) : notYet,
      ),
      figures(
        'Principal',
        'Основной долг',
        ({ through, balances }) => through && view.number(balances.principal ?? '0.00'),
      ),
      figures(
        'Interest owed',
        'Долг по процентам',
        ({ through, balances }) => through && view.number(balances.interest ?? '0.00'),
      ),
      column('Title', 'Название', ({ title }) => title),
    ]);
  },
});
