<?xml version="1.0" encoding="UTF-8"?>
<CustomField xmlns="http://soap.sforce.com/2006/04/metadata">
    <fullName>Dispatch_Start__c</fullName>
    <description>SchedStartTime in America/Chicago.</description>
    <formula>/* SchedStartTime in America/Chicago. TEXT writes GMT, so the offset is added first. */
IF(
  ISBLANK(SchedStartTime),
  &quot;&quot;,
  MID(TEXT(SchedStartTime + Dispatch_Start_UTC_Offset__c / 24), 6, 2) &amp; &quot;/&quot;
  &amp; MID(TEXT(SchedStartTime + Dispatch_Start_UTC_Offset__c / 24), 9, 2) &amp; &quot;/&quot;
  &amp; MID(TEXT(SchedStartTime + Dispatch_Start_UTC_Offset__c / 24), 1, 4) &amp; &quot; &quot;
  &amp; TEXT(MOD(VALUE(MID(TEXT(SchedStartTime + Dispatch_Start_UTC_Offset__c / 24), 12, 2)) + 11, 12) + 1) &amp; &quot;:&quot;
  &amp; MID(TEXT(SchedStartTime + Dispatch_Start_UTC_Offset__c / 24), 15, 2) &amp; &quot; &quot;
  &amp; IF(VALUE(MID(TEXT(SchedStartTime + Dispatch_Start_UTC_Offset__c / 24), 12, 2)) &lt; 12, &quot;AM&quot;, &quot;PM&quot;) &amp; &quot; &quot;
  &amp; CASE(Dispatch_Start_UTC_Offset__c, -6, &quot;CST&quot;, &quot;CDT&quot;)
)</formula>
    <formulaTreatBlanksAs>BlankAsBlank</formulaTreatBlanksAs>
    <label>Dispatch Start</label>
    <type>Text</type>
</CustomField>
