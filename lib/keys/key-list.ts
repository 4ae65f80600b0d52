import type { Key } from './key.js';

/** Keys in order. Integers below 2³² take the least time and room in a typed array. */
export type KeyList = Uint32Array | readonly Key[];

/** The same keys, in a typed array if they all fit in one. The list itself is returned if there is nothing to do. */
export function narrowed(keys: KeyList): KeyList {
  if (keys instanceof Uint32Array) return keys;
  for (const key of keys) if (typeof key !== 'number' || key >>> 0 !== key) return keys;
  return new Uint32Array(keys as number[]);
}
