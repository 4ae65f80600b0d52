/**
 * The contenders in C and Python. Each is run as PROGRAM WORK MODULUS KEYS COEFFICIENTS, where the last two
 * are files of 64-bit words, and prints the CPU seconds of its trials and then its answer.
 */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Contender } from './race.js';

const sources = fileURLToPath(new URL('../peers', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'hashlab-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

/** What a command prints, or undefined if it is missing or fails. */
function probe(command: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync(command, args, { encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

function findNumpy(): { python: string; version: string } | undefined {
  for (const python of ['python3', '/usr/bin/python3']) {
    const version = probe(python, '-c', 'import numpy; print(numpy.__version__)');
    if (version) return { python, version };
  }
  return undefined;
}

const gcc = probe('gcc', '-dumpfullversion');
const numpy = findNumpy();

export const peerVersions: string = `gcc ${gcc ?? 'not installed'}, NumPy ${numpy?.version ?? 'not installed'}`;

function compiled(name: string, ...flags: string[]): string[] | undefined {
  if (!gcc) return undefined;
  const program = join(folder, [name, ...flags].join(''));
  execFileSync('gcc', ['-O3', '-march=native', ...flags, '-o', program, join(sources, `${name}.c`)]);
  return [program];
}

/** Holds the loops that gcc vectorises by itself to WebAssembly's width. Only x86 has wider ones. */
const NARROW = process.arch === 'x64' ? ['-mprefer-vector-width=128'] : [];

const PROGRAMS = {
  'plain C': compiled('plain'),
  'tuned C': compiled('tuned', '-DBITS=256'),
  'tuned C, 128 bits': compiled('tuned', '-DBITS=128', ...NARROW),
  'the same in C, 128 bits': compiled('tables', ...NARROW),
  NumPy: numpy && [numpy.python, join(sources, 'vectorised.py')],
};

export type PeerName = keyof typeof PROGRAMS;

/** The peers that have a target, or null for none, on one input. It replaces the input of any earlier call. */
export function peersFor(
  targets: Partial<Record<PeerName, number | null>>,
  work: string,
  modulus: number | bigint,
  keys: BigUint64Array,
  coefficients: BigUint64Array,
): Contender[] {
  const files = [keys, coefficients].map((words, i) => {
    writeFileSync(join(folder, `input-${i}`), words);
    return join(folder, `input-${i}`);
  });
  return Object.entries(targets).map(([name, target]) => {
    const program = PROGRAMS[name as PeerName];
    const run: Contender['run'] =
      program &&
      (() => {
        const args = [...program.slice(1), work, String(modulus), ...files];
        const [seconds, answer] = execFileSync(program[0], args, { encoding: 'utf8' }).trim().split(' ');
        return { seconds: Number(seconds), answer };
      });
    return { name, run, target: target ?? undefined };
  });
}
