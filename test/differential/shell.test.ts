import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parseConfig } from '../../src/conf/config.js';
import { readForeignFile } from '../../src/conf/foreign/read.js';
import { run } from '../support/cli.js';
import { tempDir } from '../support/files.js';
import { needsPrograms } from '../support/needs.js';

needsPrograms('bash');

/** Each appends to FILE, which stands for a sysctl.conf in a directory of the test's own. */
const SCRIPTS = [
  String.raw`echo vm.a=1 2\ 3 "4  5" '6'"7" $'8\t9' >>FILE`,
  String.raw`echo -e 'vm.b = 1\nvm.c = 2\t3' | tee -a FILE >/dev/null`,
  String.raw`echo "vm.d = \"1\" \# #2" 1>>FILE # 3`,
  String.raw`printf '%s = %d\n' vm.e 1 vm.f 2 >>FILE`,
  String.raw`printf -- '-vm.g = |/a %%p %s\n%b' '\t' 'vm.h = 1\n' | cat | cat - >>FILE`,
  String.raw`printf '%s\n' vm.{i,j}=1 | dd of=FILE oflag=append conv=notrunc status=none`,
  String.raw`{ echo vm.k=1; echo vm.l=2 >/dev/null; (echo vm.m=3) } >>FILE`,
  String.raw`env A=1 bash -ec "echo 'vm.n = \"1\"' >>FILE"`,
  `cat <<-END >>FILE\n\tvm.o = 1 \\\n2\n\tvm.p = '\\\\ \\a'\n\tEND`,
  `tee -a FILE <<'END' >/dev/null\nvm.q = \\\\\nEND`,
  `cat >>FILE <<<"vm.r = 1\nvm.s = 2"`,
  `sh <<END\necho vm.t=1 >>FILE\nEND`,
  `out="$(echo vm.u=1 | tee -a FILE)"`,
];

it('reads from a script the settings that bash writes when it runs it', async () => {
  const file = `${tempDir()}/sysctl.conf`;
  const raw = SCRIPTS.join('\n').replaceAll('FILE', file);
  expect(await run('bash', ['-ec', raw])).toMatchObject({ status: 0, stderr: '' });
  const written = parseConfig({ file, raw: readFileSync(file, 'utf8') }).directives;
  const { fragments } = await readForeignFile({ file: 'a.sh', raw });
  const pairs = (directives: typeof written) =>
    directives.map((each) => ('value' in each ? [each.key, each.value, each.optional] : each));
  expect(written).toHaveLength(20);
  expect(pairs(fragments.flatMap(({ directives }) => directives))).toEqual(pairs(written));
});
