/**
 * Stamps the UTC offset and the zone abbreviation that hold at SchedStartTime, in the zone of ServiceTerritory.OperatingHours.TimeZone.
 * It runs without sharing so that the stamp is the same whoever saves the record.
 */
public without sharing class ServiceAppointmentLocalStart {
    private static final Decimal MILLISECONDS_PER_HOUR = 3600000;
    private static final String ZONE_PATH = 'OperatingHours.TimeZone';

    public static void stamp(List<ServiceAppointment> records) {
        Map<Id, String> zones = zonesByParent(records);
        for (ServiceAppointment record : records) {
            stampIn(record, zones.get(record.ServiceTerritoryId));
        }
    }

    @TestVisible
    private static void stampIn(ServiceAppointment record, String zoneId) {
        Datetime moment = record.SchedStartTime;
        System.TimeZone zone = String.isBlank(zoneId) ? null : System.TimeZone.getTimeZone(zoneId);
        // Apex answers an unknown id with GMT. A blank is better than a wrong time.
        if (moment == null || zone == null || zone.getID() != zoneId) {
            record.Local_Start_UTC_Offset__c = null;
            record.Local_Start_Timezone__c = null;
            return;
        }
        record.Local_Start_UTC_Offset__c = Decimal.valueOf(zone.getOffset(moment)).divide(MILLISECONDS_PER_HOUR, 2);
        record.Local_Start_Timezone__c = moment.format('z', zoneId);
    }

    // One query for each kind of related record, however many records are saved.
    private static Map<Id, String> zonesByParent(List<ServiceAppointment> records) {
        Map<Schema.SObjectType, Set<Id>> idsByType = new Map<Schema.SObjectType, Set<Id>>();
        for (ServiceAppointment record : records) {
            Id parentId = record.ServiceTerritoryId;
            if (parentId == null) {
                continue;
            }
            if (!idsByType.containsKey(parentId.getSObjectType())) {
                idsByType.put(parentId.getSObjectType(), new Set<Id>());
            }
            idsByType.get(parentId.getSObjectType()).add(parentId);
        }

        Map<Id, String> zones = new Map<Id, String>();
        for (Schema.SObjectType parentType : idsByType.keySet()) {
            Set<Id> ids = idsByType.get(parentType);
            try {
                for (SObject parent : Database.query('SELECT ' + ZONE_PATH + ' FROM ' + parentType + ' WHERE Id IN :ids')) {
                    zones.put(parent.Id, zoneOf(parent));
                }
            } catch (QueryException failure) {
                // A lookup with several targets may point to an object that has no such field.
                if (ServiceAppointment.ServiceTerritoryId.getDescribe().getReferenceTo().size() == 1) {
                    throw failure;
                }
            }
        }
        return zones;
    }

    @TestVisible
    private static String zoneOf(SObject parent) {
        List<String> names = ZONE_PATH.split('\\.');
        SObject holder = parent;
        for (Integer i = 0; i < names.size() - 1 && holder != null; i++) {
            holder = holder.getSObject(names[i]);
        }
        return holder == null ? null : (String) holder.get(names[names.size() - 1]);
    }
}
