/** Where to enter a routine of the banked system from outside, when any bank may be mapped. */
import { MAIN_BANK } from '../cpa/bank-sections';
import type { BankedModule } from '../cpa/link';
import { UserError } from '../errors';
import type { Symbols } from './symbols';

/**
 * For a routine in a bank, the stub that maps it first; any other address as it is. `expression` is what was typed, which
 * tells apart labels of several banks at one address.
 */
export function entryFor(modules: readonly BankedModule[], symbols: Symbols, address: number, expression = ''): number {
  const names = modules
    .filter(({ bank }) => bank !== null && bank !== MAIN_BANK)
    .flatMap(({ name: module, labels }) =>
      // Under the plain system these names have other addresses.
      Object.keys(labels).filter(
        (name) => labels[name] === address && symbols.addressOf(`${module}.${name}`) === address,
      ),
    )
    .filter((name) =>
      expression ? expression.trim().toUpperCase().split('.').at(-1) === name : !symbols.nameOf(address),
    );
  if (names.length === 0 || symbols.addressOf('BIOS.FARCALL') === undefined) return address;
  const shared = modules.filter(({ bank }) => bank === null);
  const [stub] = names.flatMap((name) => shared.flatMap(({ labels }) => labels[`TO.${name}`] ?? []));
  if (stub !== undefined) return stub;
  throw new UserError({
    en: `${names[0]} lies in a bank, and has no entry outside it. Call it under the plain system.`,
    de: `${names[0]} liegt in einer Bank und hat außerhalb keinen Einsprung. Rufen Sie es im System ohne Speicherkarte auf.`,
  });
}
