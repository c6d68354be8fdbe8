import { finding, withSeverity, type Finding } from '../../base/finding';
import type { RuleId } from '../../base/rules';
import { span } from '../../base/span';
import type { ClassifiedFile } from '../../metadata/classify';
import type { DeployRoot } from '../../workspace/deploys';
import type { Project } from '../../workspace/project';

/** A folder that is deployed, and the files in it that belong to the project. */
export interface SourceFolder {
  project: Project;
  folder: string;
  root: DeployRoot;
  files: ClassifiedFile[];
}

/** A finding about a file's name or place. It stands at the start of the file, whose text need not be read. */
export interface Fault {
  path: string;
  found: Finding;
}

export function fault(rule: RuleId, path: string, message: string): Fault {
  return { path, found: finding(rule, span(0), message) };
}

export function asWarning({ path, found }: Fault): Fault {
  return { path, found: withSeverity('warning', found) };
}
