import { repeatOnPlainSystem } from '../../../support/plain-system';

repeatOnPlainSystem(import.meta.glob(['../bios/*.test.ts', '!../bios/disk-*'], { query: '?plain' }));
