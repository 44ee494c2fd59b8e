/** Every command set, and the model under whose name the user knows it. */
import type { PrinterModel } from '../config';
import type { CommandSet } from './commands/command-set';
import { DIABLO_630, S6130, SD1152_257 } from './commands/diablo-630';
import { DIABLO_1610 } from './commands/diablo-1610';
import { ESCP } from './commands/escp';
import { FORMER_SD1152, FORMER_SD1157 } from './commands/former';
import { K6311 } from './commands/k6311';
import { SD1152_ISO, SD1152_SET_2 } from './commands/sd1152';
import { SD1154 } from './commands/sd1154';
import { SD1157 } from './commands/sd1157';

export type RealModel = Exclude<PrinterModel, 'auto'>;
/** These names are stored in print tickets. */
export type Dialect = RealModel | 'sd1152-former' | 'sd1157-former';

export const DIALECTS: Readonly<Record<Dialect, { readonly model: RealModel; readonly commands: CommandSet }>> = {
  sd1152: { model: 'sd1152', commands: SD1152_ISO },
  'sd1152-set2': { model: 'sd1152-set2', commands: SD1152_SET_2 },
  'sd1152-257': { model: 'sd1152-257', commands: SD1152_257 },
  'sd1152-former': { model: 'sd1152', commands: FORMER_SD1152 },
  sd1157: { model: 'sd1157', commands: SD1157 },
  'sd1157-former': { model: 'sd1157', commands: FORMER_SD1157 },
  1154: { model: '1154', commands: SD1154 },
  k6311: { model: 'k6311', commands: K6311 },
  k6313: { model: 'k6313', commands: ESCP },
  s6130: { model: 's6130', commands: S6130 },
  diablo1610: { model: 'diablo1610', commands: DIABLO_1610 },
  diablo630: { model: 'diablo630', commands: DIABLO_630 },
};

export const DIALECT_NAMES = Object.keys(DIALECTS) as Dialect[];
