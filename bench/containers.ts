/** The dynamic tables beside the built-in Map, and beside themselves in C. */
import { ChainedTable, CuckooTable, type Key, LinearProbingTable, makeKeys, random } from 'hashlab';
import { MERSENNE_61 } from '#lib/math/primes.js';
import { peersFor } from './peers.js';
import { byCpu, type Contender, type Race } from './race.js';

interface Container {
  set(key: Key, value: number): unknown;
  get(key: Key): number | undefined;
}

function contender(name: string, make: () => Container, keys: readonly Key[]): Contender {
  const fillAndRead = (): number => {
    const table = make();
    for (let i = 0; i < keys.length; i++) table.set(keys[i], i);
    return keys.reduce<number>((sum, key) => sum + (table.get(key) ?? Number.NaN), 0);
  };
  return { name, run: () => byCpu(fillAndRead) };
}

/** Keys as peers/tables.c reads them. A string is its length and then its code units in pairs, padded to eights. */
function packed(keys: readonly Key[]): BigUint64Array {
  const words = keys.flatMap((key) => {
    if (typeof key !== 'string') return key;
    const units = new Uint16Array(8 * Math.ceil(key.length / 8)).map((_, i) => key.charCodeAt(i));
    return [key.length, ...new Uint32Array(units.buffer)];
  });
  return BigUint64Array.from(words, BigInt);
}

/** The seeds of two functions for each draw of a table. After each seed, `keyHashers` draws two numbers more. */
function seeds(draws: number): BigUint64Array {
  const source = random(undefined, 'table');
  const words: number[] = [];
  for (let i = 0; i < 2 * draws; i++) {
    if (i % 2 === 0) source.at(i / 2);
    words.push(...source.words(4));
    for (const limit of [MERSENNE_61 - 1n, MERSENNE_61]) source.bigBelow(limit);
  }
  return BigUint64Array.from(words, BigInt);
}

/**
 * The same table in C, which fails unless it takes as many probes as `table` has. It takes all its turns at once,
 * since starting a process slows the next writes to this one's memory.
 */
function inC(work: string, table: { probes: number; rehashes: number }, keys: readonly Key[]): Contender {
  const draws = seeds(table.rehashes + 1);
  const [peer] = peersFor({ 'the same in C, 128 bits': null }, work, table.probes, packed(keys), draws);
  const result = peer.run?.();
  return { name: peer.name, run: result && (() => result) };
}

export function* containers(quick: boolean): Iterable<Race> {
  const n = quick ? 2000 : 100_000;
  for (const [label, spec] of [
    ['integers', 'random'],
    ['words', 'words'],
  ]) {
    const keys = [...makeKeys(spec, { n })];
    for (const Table of [ChainedTable, LinearProbingTable, CuckooTable]) {
      const target = spec === 'words' || Table === CuckooTable ? 0.5 : 1;
      const counted = new Table<number>();
      contender('hashlab', () => counted, keys).run?.();
      yield {
        work: `\`${Table.name}\` set and get, ${label}`,
        item: 'key',
        items: n,
        ours: contender('hashlab', () => new Table<number>(), keys),
        peers: [
          { ...contender('`Map`', () => new Map<Key, number>(), keys), target },
          inC(`${Table.name}-${label}`, counted, keys),
        ],
      };
    }
  }
}
