import assert from 'node:assert/strict';
import { canonicalJson, parseJson } from '@trustweave/core';
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import type { Case } from '../case.js';
import { listFiles, readText } from '../vectors.js';

export function cases(): Case[] {
  return listFiles('jcs/input', /\.json$/).map((path) => ({
    name: path,
    run: () =>
      assert.equal(
        canonicalJson(parseJson(readText(path), path, DEFAULT_LIMITS)),
        readText(path.replace('input', 'output')),
      ),
  }));
}
