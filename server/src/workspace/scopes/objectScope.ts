import { nearMiss } from '../../base/nearMiss';
import { span, type Span } from '../../base/span';
import { sameName, shortened } from '../../base/words';
import {
  declaredField,
  type FieldInfo,
  type NameProblem,
  type PathStep,
  type Resolution,
  type Scope,
} from '../../formula/scope';
import { isLooseObject } from '../../metadata/classify';
import { isCustomName } from '../../metadata/fields';
import { hasOwnTable, QUEUE_FIELDS } from '../../metadata/standardFields';
import type { ObjectModel } from '../objectModel';
import { ownerProblem, unquotedText } from './recordProblems';

/** Resolves what follows the first `length` characters of a path, keeping offsets true to the whole path. */
export function resolveRest(scope: Scope, path: string, length: number): Resolution {
  const { field, steps, problem } = scope.resolve(path.slice(length));
  const moved = <T extends Span>(at: T): T => ({ ...at, start: at.start + length, end: at.end + length });
  const movedProblem = (): NameProblem | undefined => {
    const found = problem?.();
    return found && { ...found, span: moved(found.span) };
  };
  return { field, steps: steps.map(moved), problem: movedProblem };
}

/** `Owner:User` picks one of a lookup's several targets. */
function stepOf(written: string): { name: string; target?: string } {
  const colon = written.indexOf(':');
  return colon < 0 ? { name: written } : { name: written.slice(0, colon), target: written.slice(colon + 1) };
}

/** The table of standard fields has gaps, so a standard name must be nearer to count as a slip. */
function allowedTypos({ length }: string, isCustom: boolean): number {
  if (isCustom) return length < 10 ? 1 : 2;
  if (length < 4) return 0;
  return length < 12 ? 1 : 2;
}

/** How a host writes its paths, where hosts differ. */
export interface Manner {
  /** The formula's own record: a bare word must be a field of it, and `Owner` must be written as its object needs. */
  isRecord?: boolean;
  /** `Site__c.Name` may stand for `Site__r.Name`, as Process Builder writes it. */
  followsLookupFields?: boolean;
}

/** `Account__r.Owner.Name` as seen from one object. */
export class ObjectScope implements Scope {
  constructor(
    private readonly objects: ObjectModel,
    private readonly object: string | undefined,
    private readonly manner: Manner = {},
  ) {}

  resolve(path: string): Resolution {
    const steps: PathStep[] = [];
    const names = path.split('.');
    let object = this.object;
    let start = 0;
    for (let index = 0; index < names.length; index++) {
      const written = names[index];
      if (object === undefined || written === '') break;
      const { name, target } = stepOf(written);
      const at = span(start, start + name.length);
      const isLast = index === names.length - 1;
      const field = isLast ? this.objects.field(object, name) : this.lookup(object, name);
      if (!field) {
        if (isLast && this.objects.lookup(object, name)) return { steps };
        steps.push({ ...at, field: { ...declaredField(name.replace(/__r$/i, '__c'), 'Unknown'), object } });
        return { steps, problem: this.problem.bind(this, object, name, at, isLast) };
      }

      steps.push({ start, end: at.end, field });
      if (isLast) return { field, steps };
      const wrongOwner =
        this.manner.isRecord && ownerProblem(object, field, target, span(start, start + written.length));
      if (wrongOwner) return { steps, problem: () => wrongOwner };
      object = target ?? field.referenceTo;
      start += written.length + 1;
    }
    return { steps };
  }

  private lookup(object: string, name: string): FieldInfo | undefined {
    const relationship = this.manner.followsLookupFields ? name.replace(/__c$/i, '__r') : name;
    return this.objects.lookup(object, relationship);
  }

  members(path: string): FieldInfo[] {
    let object = this.object;
    for (const written of path === '' ? [] : path.split('.')) {
      const { name, target } = stepOf(written);
      object = object && (target ?? this.lookup(object, name)?.referenceTo);
    }
    if (object === undefined) return [];
    return sameName(object, 'Queue') ? QUEUE_FIELDS : this.objects.fields(object);
  }

  private problem(object: string, name: string, at: Span, isLast: boolean): NameProblem | undefined {
    const { objects } = this;
    const { project } = objects;
    if (!project.isIndexed || isLooseObject(object) || name.includes('%')) return undefined;
    const key = project.key(name);
    // A managed package's field, or a kind of name that no file defines, such as a person account's __pc.
    if (key.split('__').length > 2 || (isCustomName(key) && !/__[cr]$/.test(key))) return undefined;

    const isCustom = isCustomName(key);
    if (isCustom ? !objects.isInProject(object) : !hasOwnTable(object)) return undefined;
    const fieldNames = objects.fieldNames(object);
    const candidates = isLast
      ? fieldNames
      : fieldNames.flatMap((field) => objects.field(object, field)?.relationship ?? []);
    const bare = name.slice(name.length - key.length);
    const stem = bare.replace(/_+[cr]$/, '');
    const hasStem = (candidate: string): boolean =>
      candidate.length - stem.length <= '__c'.length && sameName(candidate.replace(/__[cr]$/, ''), stem);
    const suggestion = candidates.find(hasStem) ?? nearMiss(bare, candidates, allowedTypos(bare, isCustom));
    if (!isCustom && suggestion === undefined) {
      const isBareWord = this.manner.isRecord && isLast && at.start === 0;
      return isBareWord ? unquotedText(object, name, at) : undefined;
    }

    const what = `${object} has no ${isLast ? 'field' : 'relationship'} ${shortened(name, 80)}`;
    let message = isCustom ? `${what} in this project.` : `${what} that Metasmith knows.`;
    if (suggestion === undefined) message += ' It may exist only in the org.';
    return { rule: 'formula/unknown-field', span: at, message, suggestion };
  }
}
