import { grouped } from '../../../../base/words';
import { TEXT_LENGTHS } from '../../../../metadata/textLengths';
import { writtenLength } from '../../../../xml/rows';
import { NO_ROW } from '../../../../xml/table';
import { inherited, type CheckForType, type Inspection } from './inspection';
import { mayBeSalesforces } from './origin';

/** An org counts a line end and an emoji as one character, or at least not as more than these. */
function lengthOf(text: string): number {
  return [...text.replaceAll('\r\n', '\n')].length;
}

function checkLength(inspection: Inspection, row: number, longest: number): void {
  const { tree, project, document } = inspection;
  const element = tree.element(row);
  const length = lengthOf(element.text.value);
  const { parent } = element;
  // The label of the name field has a wider limit than those of other fields.
  if (length <= longest || !parent || parent.name === 'nameField' || mayBeSalesforces(inspection, parent)) return;
  const isManaged = project.isManaged(parent.childText('fullName') ?? parent.childText('name') ?? document.file.name);
  // Packages ship translations that are longer than Setup would take.
  const isTranslation = inspection.typed.rootType.name.includes('Translation');
  if (isManaged && isTranslation) return;
  const message = `<${element.name}> has ${grouped(length)} characters, and can have at most ${grouped(longest)}. Shorten it by ${grouped(length - longest)}.`;
  inspection.reportOrWarn(isManaged || isTranslation, 'metadata/too-long', element.text.span, message);
}

export const checkLengths: CheckForType = (type) => {
  const limits = [...type.elements.keys()].flatMap((name) => {
    const longest = inherited(TEXT_LENGTHS, type, `.${name}`);
    return longest === undefined ? [] : { name, longest };
  });
  if (limits.length === 0) return undefined;
  const shortest = Math.min(...limits.map(({ longest }) => longest));
  return (inspection, parent) => {
    const { tree } = inspection;
    if (writtenLength(tree, parent) <= shortest) return;
    for (const { name, longest } of limits) {
      const row = tree.childRow(parent, name);
      if (row !== NO_ROW && writtenLength(tree, row) > longest) checkLength(inspection, row, longest);
    }
  };
};
