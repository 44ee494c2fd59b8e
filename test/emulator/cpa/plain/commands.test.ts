import { repeatOnPlainSystem } from '../../../support/plain-system';

repeatOnPlainSystem(
  import.meta.glob(['../{bdos,ccp}/*.test.ts', '../utilities/{plo,stat,submit}.test.ts'], { query: '?plain' }),
);
