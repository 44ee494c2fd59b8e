/** Numbers in hexadecimal, with at least so many digits. */

/** Bare digits, for columns where everything is hexadecimal. */
export function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

/** For running text: C3H, 0005H. */
export function hexNumber(value: number, digits: number): string {
  return `${hex(value, digits)}H`;
}

/** As M80 reads it: 0C3H, 0005H. */
export function hexLiteral(value: number, digits = 1): string {
  return hexNumber(value, digits).replace(/^[A-F]/, '0$&');
}
