<?xml version="1.0" encoding="UTF-8"?>
<ValidationRule xmlns="http://soap.sforce.com/2006/04/metadata">
    <fullName>Emergency_Within_A_Day</fullName>
    <active>true</active>
    <errorConditionFormula>ISPICKVAL(Service_Level__c, &quot;Emergency&quot;) &amp;&amp; SchedStartTime &gt; EarliestStartTime + 1</errorConditionFormula>
    <errorMessage>Schedule an emergency within a day of its earliest start.</errorMessage>
</ValidationRule>
