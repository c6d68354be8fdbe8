import { InputError } from '../../base/inputError';
import { LONGEST_API_NAME } from '../../metadata/apiName';
import type { XmlEntry } from '../../metadata/metadataXml';
import { labelOf } from '../../metadata/newField';
import { partsOfType } from '../../metadata/parts';
import type { NewField } from '../../protocol';
import { canBeLookedUp, canBeMaster } from './choices';
import type { OwnField, Target } from './target';

function textOf({ environment }: Target, { path, facts }: OwnField, element: string): string | undefined {
  const document = environment.tryDocument(path);
  const fields = document ? partsOfType(document.file, document.xml?.root, 'CustomField') : [];
  return fields.find(({ name }) => name === facts.name)?.element.childText(element);
}

function pluralOf(word: string): string {
  if (/[^aeiou]y$/.test(word)) return `${word.slice(0, -1)}ies`;
  if (/(ss|x|ch|sh)$/.test(word)) return `${word}es`;
  return word.endsWith('s') ? word : `${word}s`;
}

function fitted(name: string, ending = ''): string {
  return name.slice(0, LONGEST_API_NAME - ending.length).replace(/_$/, '') + ending;
}

/** The parent knows its children by this name, so no other relationship to it may have the same. */
function uniqueName(target: Target, parent: string, plural: string, stem: string): string {
  const taken = new Set(
    target.fieldsLeadingTo(parent).map((field) => textOf(target, field, 'relationshipName')?.toLowerCase()),
  );
  // The org may have relationships that the checkout lacks, and those most likely have the bare plural.
  const isNamedForParent = target.isSameObject(`${stem}__c`, parent) || target.isSameObject(stem, parent);
  const wanted = isNamedForParent ? plural : `${stem}_${plural}`;
  let name = fitted(wanted);
  for (let number = 2; taken.has(name.toLowerCase()); number++) name = fitted(wanted, String(number));
  return name;
}

function requireParent(target: Target, { type, referenceTo }: NewField): string {
  if (type === 'Hierarchy') return 'User';
  if (!referenceTo) throw new InputError('A relationship needs the object that it leads to.');
  if (!canBeLookedUp(target, referenceTo)) throw new InputError(`A relationship cannot lead to ${referenceTo}.`);
  if (type === 'MasterDetail' && !canBeMaster(target, referenceTo)) {
    throw new InputError(`${referenceTo} cannot be a master of ${target.place.holder}. Use a lookup.`);
  }
  return referenceTo;
}

export function relationshipEntries(target: Target, field: NewField, stem: string): XmlEntry[] {
  const parent = requireParent(target, field);
  const plural = pluralOf(target.place.holder.replace(/__[a-z]+$/, '').replace(/^.*__/, ''));
  const entries: XmlEntry[] = [['relationshipName', uniqueName(target, parent, plural, stem)]];
  if (field.type === 'Hierarchy') return entries;
  entries.push(
    ['referenceTo', parent],
    ['relationshipLabel', target.definition?.childText('pluralLabel') || labelOf(plural)],
  );
  if (field.type === 'MasterDetail') {
    const hasPrimary = target.masterDetails.some((other) => textOf(target, other, 'relationshipOrder') !== '1');
    entries.push(['relationshipOrder', Number(hasPrimary)]);
  }
  return entries;
}
