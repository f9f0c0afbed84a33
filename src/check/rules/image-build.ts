import type { Rule } from '../rule.js';

export const imageBuild: Rule = {
  id: 'image-build',
  severity: 'warning',
  summary: 'A Dockerfile makes a setting, which has no effect on the running container.',
  why: 'An image holds files, and no kernel settings. Nor does a container load its sysctl files when it starts. An image that boots, or whose command calls sysctl, may have such files.',
  wrong: { Dockerfile: 'FROM nginx\nRUN echo net.core.somaxconn=8192 >>/etc/sysctl.conf' },
  right: {
    'compose.yaml':
      'services:\n  web:\n    image: nginx\n    sysctls:\n      net.core.somaxconn: 8192',
  },
  needs: 'key',
  *find({ attempts, documentOf }) {
    for (const { write: at } of attempts) {
      const fragment = documentOf(at)?.fragment;
      if (!fragment?.isLostWithBuild) continue;
      const cause =
        fragment.path === undefined
          ? 'an image keeps no kernel settings'
          : 'nothing in it loads this file';
      const message = `no effect on the running container, because ${cause}; set it when the container starts, or on the host`;
      yield { at, message };
    }
  },
};
