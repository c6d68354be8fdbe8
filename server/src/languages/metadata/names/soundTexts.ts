import { remember } from '../../../base/collections';
import type { ReferenceRow } from '../../../metadata/references';
import { pacer } from '../../../workspace/pacing';
import type { Project } from '../../../workspace/project';
import { isRecording } from '../../../workspace/queries';

/** The texts that were looked up and found sound. An org's 200 profiles all name the same 20,000 fields. */
export class SoundTexts {
  private readonly byReference = new Map<ReferenceRow, Map<string | undefined, Set<string>>>();

  constructor(readonly revision: number) {}

  of(reference: ReferenceRow, owner: string | undefined): Set<string> {
    const known = this.byReference.get(reference)?.get(owner);
    if (known) return known;
    const byOwner = remember(this.byReference, reference, () => new Map<string | undefined, Set<string>>());
    return remember(byOwner, owner, () => new Set<string>());
  }
}

const byProject = new WeakMap<Project, SoundTexts>();

/** They last until anything changes. A query gets none, since it must record what each lookup reads. */
export function soundTextsOf(project: Project): SoundTexts | undefined {
  if (isRecording()) return undefined;
  if (byProject.get(project)?.revision !== pacer.revision) byProject.set(project, new SoundTexts(pacer.revision));
  return byProject.get(project);
}
