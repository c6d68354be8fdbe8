import { replaceWith } from '../../../../base/finding';
import type { Span } from '../../../../base/span';
import {
  apiNameFault,
  isApiName,
  LONGEST_FLOW_ELEMENT_NAME,
  NAME_LENGTHS,
  namespaceOf,
  SUFFIXED_TYPES,
  toApiName,
  withoutBuildTokens,
} from '../../../../metadata/apiName';
import { suffixOf } from '../../../../metadata/objectKinds';
import type { XmlElement } from '../../../../xml/element';
import { isBlank } from '../../../../xml/rows';
import { anchorOf } from './edits';
import type { CheckForType, Inspection } from './inspection';
import { isFragment, mayBeSalesforces } from './origin';

/** A namespace is seldom written as words are, and a slip of the finger nearly always is. */
const LIKE_WORDS = /^[A-Z][a-z]+(_[A-Za-z][a-z]*)*$/;
/** An old flow's file has its version after its name. */
const FLOW_VERSION = /-\d+$/;

/** A name as it is written, and where. One that is also the file's name cannot be mended by an edit. */
interface Name {
  text: string;
  at: Span;
  isOfFile: boolean;
}

function checkName(inspection: Inspection, { text, at, isOfFile }: Name, longest: number, suffix = ''): void {
  const bare = withoutBuildTokens(text.slice(0, text.length - suffix.length));
  const namespace = namespaceOf(bare);
  const own = namespace === undefined ? bare : bare.slice(namespace.length + '__'.length);
  const fault = apiNameFault(own, longest);
  if (fault !== undefined) {
    const mended = toApiName(bare);
    const canMend = !isOfFile && namespace === undefined && !apiNameFault(mended, longest);
    const fixes = canMend ? [replaceWith(at, mended + suffix)] : [];
    const advice = isOfFile ? ' Rename the file.' : '';
    inspection.report('metadata/api-name', at, `The API name ${text} ${fault}.${advice}`, ...fixes);
  } else if (namespace && LIKE_WORDS.test(namespace) && !inspection.project.deploys.isNamespace(namespace)) {
    const message = `The API name ${text} cannot have two underscores in a row, unless ${namespace} is a package's namespace. Nothing else in the project has it.`;
    inspection.warn('metadata/api-name', at, message);
  }
}

/** An org writes no label for a standard field or object. */
function lacksSuffix({ project, document }: Inspection, type: string, element: XmlElement, name: string): boolean {
  const has = (child: string): boolean => element.child(child) !== undefined;
  if (type === 'CustomObject') return has('pluralLabel') && has('deploymentStatus');
  if (type !== 'CustomField' || !has('label') || !has('type')) return false;
  return !project.fields.builtInFields(document.file.object ?? '').has(project.key(name));
}

function nameOf({ document: { file } }: Inspection, element: XmlElement): string | undefined {
  if (element.row > 0) return element.childText('fullName');
  // What stands before a dot is the object's name, or the custom metadata type's.
  const name = file.name.slice(file.name.indexOf('.') + 1);
  return element.name === 'Flow' ? name.replace(FLOW_VERSION, '') : name;
}

export const checkApiName: CheckForType = ({ name: type }) => {
  const longest = NAME_LENGTHS.get(type);
  if (longest === undefined) return undefined;
  const takesSuffix = SUFFIXED_TYPES.includes(type);
  return (inspection, row) => {
    const element = inspection.tree.element(row);
    const text = nameOf(inspection, element);
    if (!text || element.name === 'nameField' || isFragment(inspection, row)) return;
    const letters = takesSuffix ? suffixOf(text) : '';
    const suffix = letters && text.slice(-letters.length - '__'.length);
    const isOfFile = row === 0;
    if (takesSuffix && suffix === '' && lacksSuffix(inspection, type, element, text)) {
      const at = anchorOf(element);
      const custom = `${text.replace(/_c$/, '')}__c`;
      const fixes = isOfFile ? [] : [replaceWith(at, custom)];
      inspection.report('metadata/api-name', at, `A custom name ends in __c. Rename ${text} to ${custom}.`, ...fixes);
      return;
    }
    const bare = text.slice(0, text.length - suffix.length);
    const isStandard = suffix === '' && (type === 'CustomField' || type === 'CustomObject');
    if (isStandard || (bare.length <= longest && isApiName(bare)) || mayBeSalesforces(inspection, element)) return;
    checkName(inspection, { text, at: anchorOf(element), isOfFile }, longest, suffix);
  };
};

export const checkFlowElementName: CheckForType = ({ lineage }) => {
  if (!lineage.includes('FlowElement')) return undefined;
  return (inspection, parent) => {
    const { tree } = inspection;
    const row = tree.childRow(parent, 'name');
    if (isBlank(tree, row)) return;
    const { value, span } = tree.textOf(row);
    if (value.length <= LONGEST_FLOW_ELEMENT_NAME && isApiName(value)) return;
    const fault = apiNameFault(value, LONGEST_FLOW_ELEMENT_NAME);
    if (fault) inspection.report('metadata/api-name', span, `The API name ${value} ${fault}.`);
  };
};
