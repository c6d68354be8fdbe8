<?xml version="1.0" encoding="UTF-8"?>
<CustomField xmlns="http://soap.sforce.com/2006/04/metadata">
    <fullName>Local_Start__c</fullName>
    <description>SchedStartTime in the zone of ServiceTerritory.OperatingHours.TimeZone.</description>
    <formula>/* SchedStartTime in the zone of ServiceTerritory.OperatingHours.TimeZone. TEXT writes GMT, so the offset is added first. */
IF(
  ISBLANK(SchedStartTime) || ISBLANK(Local_Start_UTC_Offset__c),
  &quot;&quot;,
  MID(TEXT(SchedStartTime + Local_Start_UTC_Offset__c / 24), 6, 2) &amp; &quot;/&quot;
  &amp; MID(TEXT(SchedStartTime + Local_Start_UTC_Offset__c / 24), 9, 2) &amp; &quot;/&quot;
  &amp; MID(TEXT(SchedStartTime + Local_Start_UTC_Offset__c / 24), 1, 4) &amp; &quot; &quot;
  &amp; TEXT(MOD(VALUE(MID(TEXT(SchedStartTime + Local_Start_UTC_Offset__c / 24), 12, 2)) + 11, 12) + 1) &amp; &quot;:&quot;
  &amp; MID(TEXT(SchedStartTime + Local_Start_UTC_Offset__c / 24), 15, 2) &amp; &quot; &quot;
  &amp; IF(VALUE(MID(TEXT(SchedStartTime + Local_Start_UTC_Offset__c / 24), 12, 2)) &lt; 12, &quot;AM&quot;, &quot;PM&quot;) &amp; &quot; &quot;
  &amp; Local_Start_Timezone__c
)</formula>
    <formulaTreatBlanksAs>BlankAsBlank</formulaTreatBlanksAs>
    <label>Local Start</label>
    <type>Text</type>
</CustomField>
