import { apexLanguage, apexScriptLanguage } from './apex/language';
import { markupLanguage } from './code/markup';
import { configurationLanguage } from './configuration';
import { emailLanguage } from './email/language';
import { scratchLanguage } from './formula/language';
import type { Language } from './language';
import { manifestLanguage } from './manifest/language';
import { metadataLanguage } from './metadata/language';
import { packAssetLanguage, packManifestLanguage, scriptLanguage } from './pack/language';
import { samplesLanguage } from './samples';
import { skuidPageLanguage } from './skuidPage/language';
import { pagePackLanguage } from './skuidPage/pagePack';

/** A file belongs to the first that matches it. */
export const LANGUAGES: readonly Language[] = [
  metadataLanguage,
  apexLanguage,
  scratchLanguage,
  emailLanguage,
  manifestLanguage,
  skuidPageLanguage,
  packManifestLanguage,
  packAssetLanguage,
  scriptLanguage,
  configurationLanguage,
  samplesLanguage,
  markupLanguage,
  apexScriptLanguage,
  pagePackLanguage,
];
