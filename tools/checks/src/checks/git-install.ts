import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { install, usePackages } from '../consumer';
import { snapshot } from '../snapshot';
import { type Check, readPackages } from '../workspace';

export const check: Check = ({ scratch }) => {
  const project = join(scratch, 'project');
  install(project, `git+${pathToFileURL(snapshot(join(scratch, 'num')))}`);
  usePackages(project, 'num', readPackages());
  return 'the root package installs from a git URL, and offers every package';
};
