trigger ServiceAppointmentLocalStartTrigger on ServiceAppointment (before insert, before update) {
    ServiceAppointmentLocalStart.stamp(Trigger.new);
}
