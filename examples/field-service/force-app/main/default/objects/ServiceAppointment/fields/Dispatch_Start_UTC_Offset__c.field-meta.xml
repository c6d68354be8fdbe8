<?xml version="1.0" encoding="UTF-8"?>
<CustomField xmlns="http://soap.sforce.com/2006/04/metadata">
    <fullName>Dispatch_Start_UTC_Offset__c</fullName>
    <description>The UTC offset of America/Chicago at SchedStartTime, in hours. It holds from 2007 for as long as the zone keeps its rules.</description>
    <formula>/* The UTC offset of America/Chicago at SchedStartTime, in hours. It holds from 2007 for as long as the zone keeps its rules. */
IF(
  AND(
    /* Clocks change at a fixed weekday and time. Step back to the latest such moment and compare its date. */
    MID(TEXT(SchedStartTime - MOD(SchedStartTime - DATETIMEVALUE(&quot;1970-01-04 08:00:00&quot;), 7)), 6, 5) &gt;= &quot;03-08&quot;,
    MID(TEXT(SchedStartTime - MOD(SchedStartTime - DATETIMEVALUE(&quot;1970-01-04 07:00:00&quot;), 7)), 6, 5) &lt; &quot;11-01&quot;,
    /* In January, that moment may lie in the year before. */
    MID(TEXT(SchedStartTime), 6, 2) &lt;&gt; &quot;01&quot;
  ),
  -5,
  -6
)</formula>
    <formulaTreatBlanksAs>BlankAsBlank</formulaTreatBlanksAs>
    <label>Dispatch Start UTC Offset</label>
    <precision>4</precision>
    <scale>2</scale>
    <type>Number</type>
</CustomField>
