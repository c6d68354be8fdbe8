<?xml version="1.0" encoding="UTF-8"?>
<CustomField xmlns="http://soap.sforce.com/2006/04/metadata">
    <fullName>Current_UTC_Offset__c</fullName>
    <description>The customer's offset from UTC today, in hours.</description>
    <label>Current UTC Offset</label>
    <precision>4</precision>
    <scale>2</scale>
    <type>Number</type>
</CustomField>
