// The command's entry. From Node 22.8 on, what is loaded after this is compiled once and kept for later runs.
import module from 'node:module';

(module as { enableCompileCache?(): void }).enableCompileCache?.();
void import('./main').then(({ main }) => main());
