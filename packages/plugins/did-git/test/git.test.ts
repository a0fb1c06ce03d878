import { chmodSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { TrustWeave } from 'trustweave';
import { describe, expect, it } from 'vitest';
import plugin from '../src/index.js';
import { newFolder, newRepository } from './repository.js';

const FILE = 'did/repo.did';
const TEMPLATE = { id: 'did:git:$commit', service: [{ type: 'git', serviceEndpoint: 'https://git.example/a' }] };
const open = (path) => TrustWeave.build((b) => b.use(plugin).did('git', { repositories: [path] }));
const resolve = async ({ path }, commit) => (await open(path)).resolveDid(`did:git:${commit}`);
const outcome = async (repository, commit) => (await resolve(repository, commit)).error?.code ?? 'resolves';
const create = async ({ path }, options = {}) => (await open(path)).createDid({ options });

function withTemplate() {
  const repository = newRepository();
  const earlier = repository.commit({ README: 'a' });
  return { ...repository, earlier, origin: repository.commit({ [FILE]: TEMPLATE }) };
}

describe('creating', () => {
  it('commits a template and its alias, and leaves work in progress as it was', async () => {
    const repository = newRepository();
    const { git, write, commit, path } = repository;
    commit({ a: '1', b: '1' });
    write('a', 'staged');
    git('add', 'a');
    write('b', 'edited');
    const status = git('status', '--short');
    const { did, document } = (await create(repository, { url: 'https://git.example/a' })).getOrThrow();
    const origin = git('log', '--diff-filter=A', '--format=%H', '--', FILE);
    expect(did).toBe(`did:git:${origin}`);
    expect(document.service[0].serviceEndpoint).toBe('https://git.example/a');
    expect(JSON.parse(readFileSync(join(path, FILE), 'utf8')).id).toBe('did:git:$commit');
    expect(git('show', `HEAD:did/aliases/${origin}`)).toBe('repo.did');
    expect([git('status', '--short'), git('show', 'HEAD:a')]).toEqual([status, '1']);
    expect((await create(repository)).error.code).toBe('ALREADY_EXISTS');
  });

  it.each(['--bare', '--object-format=sha256'])('works in a repository made with %s', async (flag) => {
    const repository = newRepository(flag);
    expect((await create(repository)).getOrThrow().did).toBe(`did:git:${repository.git('rev-parse', 'HEAD~')}`);
  });

  it('keeps a template that is not committed, which also does not resolve', async () => {
    const repository = newRepository();
    const head = repository.commit({ '.gitignore': 'did' });
    repository.write(FILE, TEMPLATE);
    expect((await create(repository)).error.code).toBe('ALREADY_EXISTS');
    expect(await outcome(repository, head)).toBe('DID_NOT_FOUND');
  });

  it('changes nothing when the branch cannot be moved', async () => {
    const repository = newRepository();
    const head = repository.commit({ a: '1' });
    repository.write('.git/refs/heads/main.lock', '');
    expect((await create(repository)).error.code).toBe('STORAGE_ERROR');
    expect([repository.git('rev-parse', 'HEAD'), repository.git('status', '--short')]).toEqual([head, '']);
  });

  it('writes to listed repositories alone', async () => {
    expect((await create(newRepository(), { repository: newRepository().path })).error.code).toBe('INVALID_INPUT');
  });
});

describe('resolving', () => {
  it('gives the latest template under the commit that added it, and under no other', async () => {
    const repository = withTemplate();
    const { origin, earlier, commit } = repository;
    const edit = commit({ [FILE]: { ...TEMPLATE, alsoKnownAs: ['urn:x:$commit'] } });
    const later = commit({ README: 'b' });
    const { document, metadata } = (await resolve(repository, origin)).getOrThrow();
    expect(document).toMatchObject({ id: `did:git:${origin}`, alsoKnownAs: [`urn:x:${origin}`] });
    expect(metadata.versionId).toBe(edit);
    for (const other of [earlier, edit, later]) expect(await outcome(repository, other)).toBe('DID_NOT_FOUND');
  });

  it('counts a branch only once it is merged', async () => {
    const repository = newRepository();
    const { git, commit } = repository;
    commit();
    git('switch', '-c', 'side');
    const origin = commit({ [FILE]: TEMPLATE });
    git('switch', 'main');
    commit({ a: '1' });
    expect(await outcome(repository, origin)).toBe('DID_NOT_FOUND');
    git('merge', 'side');
    expect(await outcome(repository, origin)).toBe('resolves');
    expect(await outcome(repository, git('rev-parse', 'HEAD'))).toBe('DID_NOT_FOUND');
  });

  it('refuses a merge of two templates that were added apart', async () => {
    const repository = withTemplate();
    const { git, commit, earlier, origin } = repository;
    git('switch', '-c', 'side', earlier);
    commit({ [FILE]: { id: TEMPLATE.id } });
    git('merge', '-s', 'ours', '--no-commit', 'main');
    commit({ [FILE]: { ...TEMPLATE, alsoKnownAs: [] } });
    expect(await outcome(repository, origin)).toBe('INVALID_DID_DOCUMENT');
  });

  it('ends a DID whose template is removed, also when another is added', async () => {
    const repository = withTemplate();
    repository.commit({ [`did/aliases/${repository.origin}`]: 'repo.did\n' });
    repository.git('rm', FILE);
    repository.commit();
    expect(await outcome(repository, repository.origin)).toBe('DID_DEACTIVATED');
    expect((await create(repository)).ok).toBe(true);
    expect(await outcome(repository, repository.origin)).toBe('DID_DEACTIVATED');
  });

  it('keeps a removal through a merge, also one that takes the template of a branch that kept it', async () => {
    const repository = withTemplate();
    const { git, commit, origin } = repository;
    git('switch', '-c', 'side');
    commit({ a: '1' });
    git('switch', 'main');
    git('rm', FILE);
    commit();
    git('merge', 'side');
    expect(await outcome(repository, origin)).toBe('DID_DEACTIVATED');
    git('switch', 'side');
    git('merge', '--no-ff', '-s', 'ours', 'main');
    expect(await outcome(repository, origin)).toBe('DID_DEACTIVATED');
  });

  it('ends a DID whose template a merge dropped, also when a later merge restores it', async () => {
    const repository = withTemplate();
    const { git, commit, earlier, origin } = repository;
    commit({ b: '1' });
    git('switch', '-c', 'side', earlier);
    commit({ a: '1' });
    git('merge', '-s', 'ours', 'main');
    expect(await outcome(repository, origin)).toBe('DID_DEACTIVATED');
    git('switch', 'main');
    git('merge', '--no-ff', '-s', 'ours', 'side');
    expect(await outcome(repository, origin)).toBe('DID_DEACTIVATED');
  });

  it('keeps a DID when a branch that began before it is merged', async () => {
    const repository = withTemplate();
    const { git, commit, earlier, origin } = repository;
    git('switch', '-c', 'side', earlier);
    commit({ a: '1' });
    git('merge', 'main');
    expect(await outcome(repository, origin)).toBe('resolves');
  });

  it.each([
    ['an alias of another commit', ({ earlier }) => ({ [`did/aliases/${earlier}`]: 'repo.did\n' })],
    ['an alias that points elsewhere', ({ origin }) => ({ [`did/aliases/${origin}`]: '../README' })],
    ['another commit in place of the placeholder', ({ earlier }) => ({ [FILE]: { id: `did:git:${earlier}` } })],
    ['a template that is not JSON', () => ({ [FILE]: '{' })],
  ])('refuses %s', async (_, change) => {
    const repository = withTemplate();
    repository.commit(change(repository));
    expect(await outcome(repository, repository.origin)).toBe('INVALID_DID_DOCUMENT');
    expect(await outcome(repository, repository.earlier)).toBe('DID_NOT_FOUND');
  });

  it('bounds the template', async () => {
    const repository = withTemplate();
    repository.commit({ [FILE]: ' '.repeat(2 ** 21) });
    expect(await outcome(repository, repository.origin)).toBe('LIMIT_EXCEEDED');
  });

  it('takes nothing but a whole commit id', async () => {
    const repository = withTemplate();
    for (const id of ['--help', 'HEAD', repository.origin.slice(0, 12), 'A'.repeat(40)])
      expect(await outcome(repository, id)).toBe('INVALID_DID');
  });

  it('is not misled by a shallow clone, a graft or a replaced object', async () => {
    const repository = withTemplate();
    const later = repository.commit({ a: '1' });
    const clone = { path: newFolder() };
    repository.git('clone', '--depth=1', `file://${repository.path}`, clone.path);
    expect(await outcome(clone, later)).toBe('UNSUPPORTED_OPERATION');
    repository.git('replace', '--graft', later);
    repository.write('.git/info/grafts', `${later}\n`);
    expect([await outcome(repository, later), await outcome(repository, repository.origin)]).toEqual([
      'DID_NOT_FOUND',
      'resolves',
    ]);
  });

  it('finds the origin in a clone that lacks the earlier templates', async () => {
    const repository = withTemplate();
    const edit = repository.commit({ [FILE]: { id: TEMPLATE.id } });
    const clone = { path: newFolder() };
    repository.git('config', 'uploadpack.allowFilter', 'true');
    repository.git('clone', '--filter=blob:none', `file://${repository.path}`, clone.path);
    expect([await outcome(clone, edit), await outcome(clone, repository.origin)]).toEqual([
      'DID_NOT_FOUND',
      'resolves',
    ]);
  });

  it('does not call a DID absent when the path is no repository', async () => {
    const { path, origin } = withTemplate();
    for (const name of ['did', 'missing'])
      expect(await outcome({ path: join(path, name) }, origin)).toBe('STORAGE_ERROR');
  });
});

it("runs none of a repository's hooks or configured programs", async () => {
  const repository = newRepository();
  const { git, write, path } = repository;
  repository.commit({ a: '1' });
  const mark = join(newFolder(), 'ran');
  for (const hook of ['reference-transaction', 'post-index-change', 'program']) {
    write(`.git/hooks/${hook}`, `#!/bin/sh\ntouch '${mark}'\nexit 1\n`);
    chmodSync(join(path, '.git/hooks', hook), 0o755);
  }
  for (const name of ['core.fsmonitor', 'core.pager', 'gpg.program', 'remote.origin.uploadpack'])
    git('config', name, join(path, '.git/hooks/program'));
  for (const name of ['commit.gpgSign', 'log.showSignature', 'remote.origin.promisor']) git('config', name, 'true');
  git('config', 'remote.origin.url', newFolder());
  const absent = 'a'.repeat(40);
  // Plain git does run the program, to fetch what a partial clone lacks.
  expect(() => git('cat-file', '-e', absent)).toThrow();
  rmSync(mark);

  expect((await create(repository)).error).toBeUndefined();
  expect(await outcome(repository, absent)).not.toBe('resolves');
  expect(existsSync(mark)).toBe(false);
});
