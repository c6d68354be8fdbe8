import { readFileSync } from 'node:fs';
import { readXml } from '../../server/src/xml/reader';

/** Each member as `Type name`, sorted. */
export function membersIn(path: string) {
  const blocks = readXml(readFileSync(path, 'utf8')).root.childrenNamed('types');
  return blocks
    .flatMap((block) => block.childrenNamed('members').map(({ text }) => `${block.childText('name')} ${text.value}`))
    .sort();
}
