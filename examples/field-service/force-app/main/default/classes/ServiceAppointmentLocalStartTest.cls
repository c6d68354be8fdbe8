@IsTest
private class ServiceAppointmentLocalStartTest {
    // JSON can set fields that are read-only in Apex.
    private static ServiceAppointment recordWith(Map<String, Object> values) {
        return (ServiceAppointment) JSON.deserialize(JSON.serialize(values), ServiceAppointment.class);
    }

    private static ServiceAppointment stamped(Datetime moment, String zoneId) {
        ServiceAppointment record = recordWith(new Map<String, Object>{ 'SchedStartTime' => moment });
        ServiceAppointmentLocalStart.stampIn(record, zoneId);
        return record;
    }

    @IsTest
    static void followsDaylightSaving() {
        ServiceAppointment winter = stamped(Datetime.newInstanceGmt(2023, 3, 12, 9, 59, 0), 'America/Los_Angeles');
        ServiceAppointment summer = stamped(Datetime.newInstanceGmt(2023, 3, 12, 10, 0, 0), 'America/Los_Angeles');
        System.assertEquals(-8, winter.Local_Start_UTC_Offset__c);
        System.assertEquals('PST', winter.Local_Start_Timezone__c);
        System.assertEquals(-7, summer.Local_Start_UTC_Offset__c);
        System.assertEquals('PDT', summer.Local_Start_Timezone__c);
    }

    @IsTest
    static void keepsPartsOfAnHour() {
        System.assertEquals(5.75, stamped(Datetime.newInstanceGmt(2023, 1, 1), 'Asia/Kathmandu').Local_Start_UTC_Offset__c);
    }

    @IsTest
    static void leavesBlankWithoutAKnownZone() {
        System.assertEquals(null, stamped(Datetime.newInstanceGmt(2023, 1, 1), null).Local_Start_UTC_Offset__c);
        System.assertEquals(null, stamped(Datetime.newInstanceGmt(2023, 1, 1), 'Nowhere/Land').Local_Start_UTC_Offset__c);
    }

    // The trigger runs before required fields are checked. Fill them in to test a whole save.
    @IsTest
    static void triggerDoesNotBlockASave() {
        Database.SaveResult result = Database.insert(new ServiceAppointment(), false);
        for (Database.Error failure : result.getErrors()) {
            System.assert(!failure.getMessage().contains('ServiceAppointmentLocalStart'), failure.getMessage());
        }
    }

    @IsTest
    static void queriesOnceForManyRecords() {
        Schema.SObjectType parentType = ServiceAppointment.ServiceTerritoryId.getDescribe().getReferenceTo()[0];
        String parentId = parentType.getDescribe().getKeyPrefix() + '000000000001';
        List<ServiceAppointment> records = new List<ServiceAppointment>();
        for (Integer i = 0; i < 200; i++) {
            records.add(recordWith(new Map<String, Object>{ 'ServiceTerritoryId' => parentId }));
        }
        Test.startTest();
        ServiceAppointmentLocalStart.stamp(records);
        System.assert(Limits.getQueries() <= 1, 'At most one query');
        Test.stopTest();
    }
}
