import { join } from 'node:path';
import { InputError } from '../../base/inputError';
import { span } from '../../base/span';
import type { Environment } from '../../languages/environment';
import { metadataXml } from '../../metadata/metadataXml';
import { partsOfType } from '../../metadata/parts';
import type { CreatedField, FieldDraft, NewField } from '../../protocol';
import { readText } from '../../workspace/disk';
import type { NewFile } from '../../workspace/write';
import { insertChild } from '../../xml/insertion';
import { XmlChanges } from '../xmlChanges';
import { fieldEntries, requireFreeName } from './entries';
import { fieldFileOf } from './place';
import { Target } from './target';

const BY_PARENT = 'ControlledByParent';

/** Why the answers so far would be refused. Without a type, only the name is looked at. Pausable. */
export function newFieldFault(environment: Environment, draft: FieldDraft): string | undefined {
  try {
    const target = new Target(environment, draft);
    if (draft.type) fieldEntries(target, { ...draft, type: draft.type });
    else requireFreeName(target, draft.name);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** A detail record has no owner, and is shared as its master is. Gives what the user should know of that. */
function shareByParent({ place: { holder, objectFile }, definition }: Target, changes: XmlChanges): string[] {
  // A file that only holds fields would stop deploying if it had a sharing model and none of the rest.
  if (objectFile === undefined || !(definition?.child('label') ?? definition?.child('sharingModel'))) {
    return [`${holder} is not defined in this project. Where it is, its sharingModel must be ${BY_PARENT}.`];
  }
  if (definition.childText('sharingModel') === BY_PARENT) return [];
  for (const name of ['sharingModel', 'externalSharingModel']) {
    changes.edit(objectFile, (root) => {
      const setting = root.child(name);
      if (setting)
        return [{ span: setting.span, text: `<${setting.qualifiedName}>${BY_PARENT}</${setting.qualifiedName}>` }];
      return name === 'sharingModel' ? [insertChild(root, [name, BY_PARENT])] : [];
    });
  }
  return [
    `The sharingModel of ${holder}, and any externalSharingModel, is now ${BY_PARENT}, as a master-detail needs.`,
  ];
}

export function createField(environment: Environment, field: NewField): CreatedField {
  const target = new Target(environment, field);
  const { place } = target;
  const { name, entries } = fieldEntries(target, field);
  const changes = new XmlChanges(environment);
  const created: NewFile[] = [];
  let path = fieldFileOf(place, name);
  if (place.isSourceFormat) {
    created.push({ path, text: metadataXml('CustomField', entries) });
  } else {
    path = place.objectFile ?? join(place.folder, `${place.holder}.object`);
    changes.edit(path, (root) => [insertChild(root, ['fields', entries], 'fullName')], metadataXml('CustomObject', []));
  }
  const notes = field.type === 'MasterDetail' ? shareByParent(target, changes) : [];
  changes.write(created);
  const document = environment.documentWith(path, readText(path).text);
  const written = partsOfType(document.file, document.source.xml.root, 'CustomField').find(
    (part) => part.name === name,
  );
  const range = document.rangeOf(written?.element.child('label')?.text.span ?? span(0));
  return { object: place.holder, name, path, range, notes };
}
