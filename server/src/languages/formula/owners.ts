// Where a user or a queue may own a record, a formula must say which: `Owner:User.Email`.
import { sameName } from '../../base/words';
import type { FieldInfo, Scope } from '../../formula/scope';

/** What may follow the colon. None for any other lookup. */
export function ownerTypes({ name, referenceTo, object }: FieldInfo): string[] {
  if (name !== 'OwnerId' || referenceTo !== undefined) return [];
  return sameName(object ?? '', 'Event') ? ['User'] : ['User', 'Queue'];
}

/** The same, for the lookup that a path such as `Case__r.Owner` ends in. */
export function ownerTypesAt(scope: Scope, path: string): string[] {
  const names = path.split('.');
  if (!sameName(names.pop() ?? '', 'Owner')) return [];
  return scope.members(names.join('.')).flatMap(ownerTypes);
}
