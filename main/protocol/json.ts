/** JSON that can hold a `Uint8Array` anywhere. */

const BYTES_TAG = '$bytes';
const CHARACTERS_AT_ONCE = 0x2000;

function toBase64(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += CHARACTERS_AT_ONCE) {
    text += String.fromCharCode(...bytes.subarray(start, start + CHARACTERS_AT_ONCE));
  }
  return btoa(text);
}

export function toJson(data: unknown): string {
  // Looks at the holder's own field, because a Node Buffer has already been through its `toJSON` in `value`.
  return JSON.stringify(data, function (this: Record<string, unknown>, key, value: unknown) {
    const original = this[key];
    return original instanceof Uint8Array ? { [BYTES_TAG]: toBase64(original) } : value;
  });
}

export function fromJson(text: string): unknown {
  return JSON.parse(text, (_, value: unknown) =>
    typeof value === 'object' && value !== null && BYTES_TAG in value
      ? Uint8Array.from(atob(String(value[BYTES_TAG])), (character) => character.charCodeAt(0))
      : value,
  );
}
