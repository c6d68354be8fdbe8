import { finding, replaceWith, withSeverity, type Finding } from '../../base/finding';
import type { RuleId } from '../../base/rules';
import { touches } from '../../base/span';
import { analyse, type Analysis } from '../../formula/analysis';
import { checkFormula } from '../../formula/check';
import type { FormulaSite } from '../../formula/site';
import type { Document, Formula } from '../document';
import type { Environment } from '../environment';
import { checkSkuidFormula, isTemplated } from '../skuidPage/checkFormula';
import { checkTime, type TimeSettings } from './time/check';

export function isWorthChecking({ xml }: Document, { site, isEmpty }: Formula): boolean {
  const { source, context } = site;
  if (site.isUnused || (isEmpty && !context.host.needsFormula)) return false;
  if (context.dialect.usesMustache && isTemplated(source.text)) return false;
  // An undefined entity garbles the formula around it, and has its own finding.
  return !xml?.unknownEntities.some(({ start }) => touches(source.span, start));
}

/** At offsets of the formula's own text. */
function ownFindings(analysis: Analysis, name: string, settings: () => TimeSettings): Finding[] {
  const ofDialect =
    analysis.context.dialect.name === 'skuid' ? checkSkuidFormula(analysis) : checkTime(analysis, name, settings);
  return [...checkFormula(analysis), ...ofDialect];
}

/** Only an error can matter in a managed package's formula, which its subscriber cannot edit. */
function worthTelling({ project }: Document, site: FormulaSite, findings: Finding[]): Finding[] {
  if (findings.length === 0) return findings;
  let told = site.context.host.savesFaults ? findings.map(atMostWarning) : findings;
  if (site.isInactive) told = told.map(whileInactive);
  return project.isManaged(site.name) ? told.filter(({ severity }) => severity === 'error') : told;
}

function atMostWarning(found: Finding): Finding {
  return found.severity === 'error' ? withSeverity('warning', found) : found;
}

const OF_RUNNING_RULES: RuleId[] = [
  'formula/never-fires',
  'formula/always-fires',
  'formula/constant-condition',
  'formula/unreachable-branch',
];

function whileInactive(found: Finding): Finding {
  return OF_RUNNING_RULES.includes(found.rule) ? withSeverity('info', found) : found;
}

function inFile({ source, blanksSetting }: FormulaSite, inner: Finding): Finding {
  const found = source.findingInSource(inner);
  if (found.rule === 'formula/blank-as-zero' && blanksSetting) {
    found.fixes.push(replaceWith(blanksSetting, 'BlankAsBlank', 'Treat blanks as blanks'));
  }
  return found;
}

function unclosed({ anchor }: FormulaSite): Finding {
  return withSeverity('warning', finding('formula/syntax', anchor, 'This merge field is never closed. End it with }.'));
}

/** A function of its own, so that the closure holds no document and no file's text. */
function checkLater(
  text: string,
  context: FormulaSite['context'],
  name: string,
  settings: () => TimeSettings,
): () => Finding[] {
  return () => ownFindings(analyse(text, context), name, settings);
}

/** Only the project file's zones count, so that every machine gives the same findings. */
function timeSettings(environment: Environment, path: string): () => TimeSettings {
  return () => {
    const { zones, userZone } = environment.workspace.settingsOf(path);
    return { now: environment.now(), zones, userZone };
  };
}

/** Equal for two formulas of one file only if they get the same findings. */
function identityOf({ name, source, context }: FormulaSite): string {
  const { host, blanks, expected, field } = context;
  return [host.noun, name, blanks, expected, field?.name, field?.declared, field?.scale, source.text].join('\n');
}

/** The findings of all of a document's formulas, at their places in the file. */
export function checkFormulas(document: Document): Finding[] {
  // An open file is checked at every keystroke, and most of its formulas are as they were.
  const round = document.environment.formulaChecks.startRound(document.path, document.isOpen && document.project);
  const settings = timeSettings(document.environment, document.home);
  const findingsOf = (formula: Formula): Finding[] => {
    const { site } = formula;
    if (!round || !site.hasLastingScope) return ownFindings(formula.analysis, site.name, settings);
    return round.get(identityOf(site), checkLater(site.source.text, site.context, site.name, settings));
  };
  const findings = document.formulas
    .filter((formula) => isWorthChecking(document, formula))
    .flatMap((formula) => {
      const { site } = formula;
      if (site.isUnclosed) return worthTelling(document, site, [unclosed(site)]);
      return worthTelling(document, site, findingsOf(formula)).map((inner) => inFile(site, inner));
    });
  round?.finish();
  return findings;
}
