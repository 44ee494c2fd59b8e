import type { ReactElement } from 'react';
import { useText } from '../i18n';

const LIT = { en: 'on', de: 'an' };
const DARK = { en: 'off', de: 'aus' };

interface LampProps {
  name: string;
  colour: 'red' | 'green' | 'amber';
  lit: boolean;
}

export function Lamp({ name, colour, lit }: LampProps): ReactElement {
  const text = useText();
  return (
    <span className={`lamp ${colour}`} data-lit={lit} role="img" aria-label={`${name}: ${text(lit ? LIT : DARK)}`} />
  );
}
