import type { ComponentProps, ReactElement } from 'react';

interface ButtonProps extends ComponentProps<'button'> {
  /** `primary` is a view's main action, `danger` destroys something, `quiet` has no frame. */
  variant?: 'plain' | 'primary' | 'danger' | 'quiet';
  small?: boolean;
}

/** With `aria-pressed` it is a toggle and shows its state. */
export function Button({ variant = 'plain', small = false, className = '', ...rest }: ButtonProps): ReactElement {
  return <button type="button" className={`button ${variant} ${small ? 'small' : ''} ${className}`} {...rest} />;
}
