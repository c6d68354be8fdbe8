<?xml version="1.0" encoding="UTF-8"?>
<CustomField xmlns="http://soap.sforce.com/2006/04/metadata">
    <fullName>Customer_Start__c</fullName>
    <description>Wrong on purpose: it adds today's offset.</description>
    <formula>/* The start on the customer's clock */
IF(
  ISBLANK(Account.Current_UTC_Offset__c),
  "Zone unknown",
  LEFT(
    TEXT(
      SchedStartTime
      + Account.Current_UTC_Offset__c / 24
    ),
    16
  )
)</formula>
    <formulaTreatBlanksAs>BlankAsBlank</formulaTreatBlanksAs>
    <label>Customer Start</label>
    <type>Text</type>
</CustomField>
