<?xml version="1.0" encoding="UTF-8"?>
<CustomField xmlns="http://soap.sforce.com/2006/04/metadata">
    <fullName>Local_Start_Timezone__c</fullName>
    <description>The zone abbreviation at SchedStartTime. Set by a trigger.</description>
    <label>Local Start Timezone</label>
    <length>10</length>
    <type>Text</type>
</CustomField>
