<?xml version="1.0" encoding="UTF-8"?>
<CustomField xmlns="http://soap.sforce.com/2006/04/metadata">
    <fullName>Local_Start_UTC_Offset__c</fullName>
    <description>The UTC offset at SchedStartTime, in hours. Set by a trigger.</description>
    <label>Local Start UTC Offset</label>
    <precision>4</precision>
    <scale>2</scale>
    <type>Number</type>
</CustomField>
