import { dirname } from 'node:path';
import { asWarning, fault, type Fault, type SourceFolder } from './fault';

export function twinFaults({ project, folder, files }: SourceFolder): Fault[] {
  const types = new Set(files.map(({ type }) => type));
  return [...types].flatMap((type) => {
    const twins = type ? project.deploys.twinsOfType(type.name).filter(({ path }) => dirname(path) === folder) : [];
    return twins.map(({ name, path, other }) => {
      const message = `${name} is also defined in ${project.relative(other)}. Keep one of the two.`;
      const found = fault('source/duplicate', path, message);
      // Children of one parent end up in one file, which the org refuses. Of whole files, one wins.
      const isInOneParent = type?.parent !== undefined && dirname(folder) === dirname(dirname(other));
      return isInOneParent ? found : asWarning(found);
    });
  });
}
