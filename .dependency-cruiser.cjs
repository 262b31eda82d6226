const DOMAIN =
  '^shared/(accounting|accrual|contracts|credit|interest|ledger|market|parties|reconciliation|valuation)/';
const EDGES = '^shared/(intake|reports|sources|storage)/';
const ENTRY_POINTS = '^(cli|functions|infra|scripts)/';

const forbid = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });

module.exports = {
  forbidden: [
    forbid(
      'messages-stand-alone',
      'Every layer names its problems by code, so the catalogue knows none of them.',
      { path: '^shared/messages/' },
      { pathNot: '^shared/messages/' },
    ),
    forbid(
      'basics-stand-alone',
      'The basics know nothing of the rest.',
      { path: '^shared/basics/' },
      { path: '^shared/', pathNot: '^shared/(basics|messages)/' },
    ),
    forbid(
      'formats-know-only-bytes',
      'Readers and writers of file formats serve every edge, and know no rule.',
      { path: '^shared/formats/' },
      { path: '^shared/', pathNot: '^shared/(basics|formats|messages)/' },
    ),
    forbid(
      'domain-points-inward',
      'The domain never imports an edge or an operation.',
      { path: DOMAIN },
      { path: [EDGES, '^shared/(formats|operations)/'] },
    ),
    forbid(
      'domain-has-no-io',
      'The domain may hash, and may use no other module of Node.',
      { path: [DOMAIN, '^shared/basics/'] },
      { dependencyTypes: ['core'], pathNot: '^(node:)?crypto$' },
    ),
    forbid(
      'domain-has-two-libraries',
      'The domain stands on zod and decimal.js alone.',
      { path: [DOMAIN, '^shared/basics/'] },
      { path: 'node_modules/', pathNot: 'node_modules/(zod|decimal\\.js)/' },
    ),
    forbid(
      'contracts-are-read-not-readers',
      'Funds and the credit policy read contracts, never the reverse.',
      {
        path: '^shared/(accounting|accrual|contracts|interest|ledger|market|parties|reconciliation)/',
      },
      { path: '^shared/(credit|valuation)/' },
    ),
    forbid(
      'only-operations-join-edges',
      'An edge imports neither another edge nor an operation.',
      { path: EDGES },
      { path: [EDGES, '^shared/operations/'], pathNot: '^shared/$1/' },
    ),
    forbid(
      'entry-points-are-outermost',
      'Nothing shared imports an entry point.',
      { path: '^shared/' },
      { path: ENTRY_POINTS },
    ),
    forbid(
      'library-has-no-aws',
      'A program that imports the engine loads no AWS code.',
      { path: '^shared/library\\.ts$' },
      { path: 'node_modules/(@aws|aws-|better-sqlite3)', reachable: true },
    ),
    forbid(
      'lambdas-have-no-native-code',
      'SQLite and LevelDB are for a home, and stay out of the bundles.',
      { path: '^functions/' },
      { path: 'node_modules/(better-sqlite3|classic-level)/', reachable: true },
    ),
    forbid(
      'commands-only-translate',
      'A command reaches the book through an operation.',
      { path: '^cli/' },
      {
        path: '^shared/(intake/|ledger/|storage/.+/|operations/(?!core/).+/)',
        dependencyTypesNot: ['type-only'],
      },
    ),
    forbid('no-cycles', 'Values and types are both imported one way.', {}, { circular: true }),
    forbid('no-unresolved', 'Every import must resolve.', {}, { couldNotResolve: true }),
    forbid(
      'no-development-tools-at-run-time',
      'What ships imports only what is installed with it.',
      { path: '^(cli|shared)/' },
      { dependencyTypes: ['npm-dev', 'npm-no-pkg'], dependencyTypesNot: ['type-only'] },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default', 'types'],
    },
  },
};
