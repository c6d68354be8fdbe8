// SYNTAX TEST "text.xml"
  <project><expression>LEN(a)</expression></project>
//                     ^^^^^^ - meta.embedded.inline.metasmith-formula
