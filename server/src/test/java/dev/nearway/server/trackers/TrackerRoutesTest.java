package dev.nearway.server.trackers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearway.server.api.ServedTown;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrackerRoutesTest {
    @RegisterExtension
    final ServedTown town = ServedTown.usual();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id=7&lat=1.5&lon=2&timestamp=1767225600&bearing=90&batt=80&hdop=&altitude=3&speed=4",
                "deviceid=7&location=1.5,2&timestamp=1767225600000&heading=90&batt=80.0&valid=1",
                "id=7&lat=1.5&lon=2&timestamp=2026-01-01%2000:00:00&bearing=90&batt=80",
                "id=7&lat=1.5&lon=2&timestamp=2026-01-01T01:00:00+01:00&bearing=90&batt=80"
            })
    void osmAndsParametersAreReadFromTheAddressOrAForm(String parameters) throws Exception {
        town.get("/v1/osmand?tags=free,xl&" + parameters).json();
        town.call("POST /v1/osmand?tags=free,xl", parameters).json();

        assertThat(town.sent)
                .hasSize(2)
                .containsOnly(
                        "{'type':'position','time':1767225600000,'id':'7','at':{'lon':2.0,'lat':1.5,'heading':90.0},'tags':['free','xl'],'attributes':{'battery':80.0}}");
    }

    @Test
    void theJsonOfTraccarsClientAndServerIsRead() throws Exception {
        town.call(
                        "POST /v1/osmand?tags=free",
                        "{'location':{'timestamp':'2026-01-01T00:00:00.000Z','coords':{'latitude':1.5,'longitude':2,'speed':-1,'heading':-1},'battery':{'level':0.8},'extras':{}},'device_id':'7'}")
                .json();
        town.call(
                        "POST /v1/traccar",
                        "{'position':{'id':0,'deviceId':3,'fixTime':'2026-01-01T00:00:00.000+0000','valid':true,'latitude':1.5,'longitude':2,'speed':0,'course':0,'network':null,"
                                + "'attributes':{'batteryLevel':80}},'device':{'id':3,'name':'Cab','uniqueId':'7','attributes':{'tags':'free'}}}")
                .json();

        assertThat(town.sent)
                .hasSize(2)
                .containsOnly(
                        "{'type':'position','time':1767225600000,'id':'7','at':{'lon':2.0,'lat':1.5},'tags':['free'],'attributes':{'battery':80.0}}");
    }

    @Test
    void aReportWithoutAFixIsAcknowledgedAndABrokenOneRefused() throws Exception {
        assertThat(town.get("/v1/osmand?id=7&lat=1&lon=2&valid=false").text()).isEqualTo("{'accepted':0}");
        assertThat(town.get("/v1/osmand?id=7&batt=50").text()).isEqualTo("{'accepted':0}");
        town.get("/v1/osmand?lat=1&lon=2").isRefusal(400, "id is missing");
        town.get("/v1/osmand?id=7&lat=NaN&lon=2").isRefusal(400, "lat must be a number");
        town.get("/v1/osmand?id=7&lat=1").isRefusal(400, "longitude");
        town.get("/v1/osmand?id=7&lat=1&lon=2&timestamp=noon").isRefusal(400, "ISO-8601");
        town.call("POST /v1/traccar", "{'event':{}}").isRefusal(400, "position");
        assertThat(town.sent).isEmpty();
    }
}
