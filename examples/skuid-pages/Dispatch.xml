<skuidpage>
    <models>
        <model id="Visits" sobject="ServiceAppointment" datasource="salesforce" query="true" limit="50">
            <fields>
                <field id="Subject"/>
                <field id="SchedStartTime"/>
                <field id="StartsAt" uionly="true" displaytype="FORMULA" returntype="TEXT">
                    <formula>JOIN_TEXT(" ", FORMAT_DATE("D d M", {{SchedStartTime}}), FORMAT_TIME("h:mm a", {{SchedStartTime}}))</formula>
                </field>
            </fields>
            <conditions>
                <condition type="fieldvalue" field="SchedStartTime" operator="=" value="NEXT_N_DAYS:7" enclosevalueinquotes="false" name="Upcoming" state="filterableon"/>
            </conditions>
        </model>
    </models>
    <components>
        <dispatch__panel heading="The next seven days" uniqueid="week">
            <components>
                <template model="Visits" multiple="true" uniqueid="visits">
                    <contents>{{StartsAt}}: {{Subject}}</contents>
                </template>
            </components>
        </dispatch__panel>
    </components>
</skuidpage>
