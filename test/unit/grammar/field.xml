// SYNTAX TEST "text.xml"
  <CustomField>
  <formula>LEN(&quot;a &amp; b&quot;) &lt; 1 &amp; "open</formula><label>LEN(</label>
//         ^^^ support.function.metasmith-formula
//             ^^^^^^^^^^^^^^^^^^^^^ string.quoted.metasmith-formula
//                                    ^^^^ keyword.operator.metasmith-formula
//                                                                       ^^^^ - meta.embedded.inline.metasmith-formula
  </CustomField>
