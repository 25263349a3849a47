import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { repository } from '../../test/support/paths';

/** A commit's `dist`, built from this clone's history the first time. */
export function releasedBuild(commit: string): string {
  const folder = join(repository, '.cache', `warpsky-${commit}`);
  if (!existsSync(join(folder, 'dist/index.d.ts'))) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    const run = (command: string, ...args: string[]): unknown =>
      execFileSync(command, args, {
        cwd: folder,
        stdio: 'pipe',
        shell: command === 'npm' && process.platform === 'win32',
      });
    run('git', 'clone', '--no-checkout', repository, '.');
    run('git', 'checkout', commit);
    run('npm', 'ci');
  }
  return join(folder, 'dist');
}
