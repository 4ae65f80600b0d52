// biome-ignore-all format: one round a line shows the cipher's structure

/**
 * A member of the `random` family for a table, which hashes one key at a time. Its values are those of the plain
 * definition in built-in/random.ts. The rounds of random/threefry.ts are written out in the loop, so that the cipher's
 * state stays in registers from one block to the next.
 */
import type { Key } from '../../keys/key.js';
import { scaleWord } from '../../random/random.js';
import { threefry } from '../../random/threefry.js';
import type { HashFunction } from '../types.js';

/** Strings below this length share the work on their first block. */
const SHORT = 64;

export class RandomMember {
  /** The seed, as signed words. */
  private readonly k0: number = 0;
  private readonly k1: number = 0;
  private readonly k2: number = 0;
  private readonly k3: number = 0;
  private readonly m: number = 0;
  /** Scaling a word to a power of two is a shift by this many bits. It is 0 for any other m. */
  private readonly shift: number = 0;
  /** The first block of a short string, by its length, on which alone it depends. */
  private readonly openings: number[][] = [];
  readonly member: HashFunction;

  constructor(member: HashFunction) {
    const m = Number(member.family.buckets);
    [this.k0, this.k1, this.k2, this.k3] = Int32Array.from(member.coefficients.seed as bigint[], Number);
    this.m = m;
    if (m > 1 && m <= 2 ** 30 && (m & (m - 1)) === 0) this.shift = Math.clz32(m) + 1;
    this.member = member;
  }

  /** The key must be valid. */
  of(key: Key): number {
    let k0 = this.k0 | 0, k1 = this.k1 | 0, k2 = this.k2 | 0, k3 = this.k3 | 0;
    let a = 0, b = 0, c = 0, d = 0;
    let length = -1; // for an integer
    if (typeof key === 'number') {
      a = key | 0;
      if (a !== key) b = (key / 2 ** 32) | 0;
    } else if (typeof key === 'string') {
      length = key.length;
      const first = this.openings[length] ?? this.opening(length);
      a = first[0] | 0; b = first[1] | 0; c = first[2] | 0; d = first[3] | 0;
    } else {
      a = Number(key & 0xffffffffn) | 0;
      b = Number(key >> 32n) | 0;
    }
    // An integer takes one turn. A string takes one for each eight code units, and one more under the seed that they make.
    for (let i = 0; ; i += 8) {
      if (i < length) {
        const text = key as string, left = length - i;
        a ^= text.charCodeAt(i);
        if (left > 1) a ^= text.charCodeAt(i + 1) << 16;
        if (left > 2) b ^= text.charCodeAt(i + 2);
        if (left > 3) b ^= text.charCodeAt(i + 3) << 16;
        if (left > 4) c ^= text.charCodeAt(i + 4);
        if (left > 5) c ^= text.charCodeAt(i + 5) << 16;
        if (left > 6) d ^= text.charCodeAt(i + 6);
        if (left > 7) d ^= text.charCodeAt(i + 7) << 16;
      } else if (length >= 0) {
        k0 = a; k1 = b; k2 = c; k3 = d;
        a = b = c = d = 0;
      }
      const k4 = 0x1bd11bda ^ k0 ^ k1 ^ k2 ^ k3;
      a = (a + k0) | 0; b = (b + k1) | 0; c = (c + k2) | 0; d = (d + k3) | 0;
      a = (a + b) | 0; b = (b << 10 | b >>> 22) ^ a; c = (c + d) | 0; d = (d << 26 | d >>> 6) ^ c;
      a = (a + d) | 0; d = (d << 11 | d >>> 21) ^ a; c = (c + b) | 0; b = (b << 21 | b >>> 11) ^ c;
      a = (a + b) | 0; b = (b << 13 | b >>> 19) ^ a; c = (c + d) | 0; d = (d << 27 | d >>> 5) ^ c;
      a = (a + d) | 0; d = (d << 23 | d >>> 9) ^ a; c = (c + b) | 0; b = (b << 5 | b >>> 27) ^ c;
      a = (a + k1) | 0; b = (b + k2) | 0; c = (c + k3) | 0; d = (d + k4 + 1) | 0;
      a = (a + b) | 0; b = (b << 6 | b >>> 26) ^ a; c = (c + d) | 0; d = (d << 20 | d >>> 12) ^ c;
      a = (a + d) | 0; d = (d << 17 | d >>> 15) ^ a; c = (c + b) | 0; b = (b << 11 | b >>> 21) ^ c;
      a = (a + b) | 0; b = (b << 25 | b >>> 7) ^ a; c = (c + d) | 0; d = (d << 10 | d >>> 22) ^ c;
      a = (a + d) | 0; d = (d << 18 | d >>> 14) ^ a; c = (c + b) | 0; b = (b << 20 | b >>> 12) ^ c;
      a = (a + k2) | 0; b = (b + k3) | 0; c = (c + k4) | 0; d = (d + k0 + 2) | 0;
      a = (a + b) | 0; b = (b << 10 | b >>> 22) ^ a; c = (c + d) | 0; d = (d << 26 | d >>> 6) ^ c;
      a = (a + d) | 0; d = (d << 11 | d >>> 21) ^ a; c = (c + b) | 0; b = (b << 21 | b >>> 11) ^ c;
      a = (a + b) | 0; b = (b << 13 | b >>> 19) ^ a; c = (c + d) | 0; d = (d << 27 | d >>> 5) ^ c;
      a = (a + d) | 0; d = (d << 23 | d >>> 9) ^ a; c = (c + b) | 0; b = (b << 5 | b >>> 27) ^ c;
      a = (a + k3) | 0; b = (b + k4) | 0; c = (c + k0) | 0; d = (d + k1 + 3) | 0;
      a = (a + b) | 0; b = (b << 6 | b >>> 26) ^ a; c = (c + d) | 0; d = (d << 20 | d >>> 12) ^ c;
      if (i >= length) break;
    }
    if (this.shift > 0) return a >>> this.shift;
    // The rare word that would scale unevenly is left to the definition.
    const bucket = scaleWord(a >>> 0, this.m);
    return bucket >= 0 ? bucket : this.member(key);
  }

  private opening(length: number): number[] {
    const block = new Uint32Array(4);
    threefry(Uint32Array.of(this.k0, this.k1, this.k2, this.k3), length, 0, 0, 1, block);
    const first = [block[0] | 0, block[1] | 0, block[2] | 0, block[3] | 0];
    if (length < SHORT) this.openings[length] = first;
    return first;
  }
}
