import { writeFileSync } from 'node:fs';
import { generatedFiles } from './generate/index';

void generatedFiles().then((files) => {
  for (const [path, text] of files) writeFileSync(path, text);
});
