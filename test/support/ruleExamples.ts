import { drain } from '../../server/src/base/collections';
import { previewerFor } from '../../server/src/features/previewing';
import { BRIEF, findExamples, THOROUGH } from '../../server/src/preview/examples/index';
import { filesUnder } from '../../server/src/workspace/walk';
import { serviceAt } from './documents';

const MAY_HOLD_RULES = /\.(validationRule-meta\.xml|object|object-meta\.xml)$/;

/** For each active validation rule in a folder, what the search for examples gives. */
export function* ruleExamplesIn(folder: string) {
  const service = serviceAt(folder);
  for (const path of filesUnder(folder).filter((file) => MAY_HOLD_RULES.test(file))) {
    const document = service.environment.tryDocument(path);
    if (!document || document.xml?.breakage) continue;
    for (const { key, site } of document.formulas) {
      if (site.context.host.id !== 'validationRule' || site.isInactive) continue;
      const { previewer, zones } = previewerFor(service.environment, { path, name: key }, { isWorkbench: true });
      const timed = (effort) => {
        const start = performance.now();
        return { examples: drain(findExamples(previewer, zones[0], effort)), ms: performance.now() - start };
      };
      const { examples, ms } = timed(THOROUGH);
      const differs = ({ set, value, error }) => {
        const again = previewer.withOnly(set).sample(zones[0], previewer.now, '', false);
        return again.value !== value || again.error !== error;
      };
      yield {
        rule: `${path} ${key}`,
        hasBoth: [true, false].every((wanted) => examples.some(({ value }) => value === wanted)),
        differing: examples.filter(differs).map(({ name }) => name),
        ms,
        hoverMs: timed(BRIEF).ms,
      };
    }
    service.releaseTexts();
  }
}
