import { repeatOnPlainSystem } from '../../../support/plain-system';

repeatOnPlainSystem(import.meta.glob('../bios/disk-*.test.ts', { query: '?plain' }));
