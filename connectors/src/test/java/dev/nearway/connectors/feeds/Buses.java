package dev.nearway.connectors.feeds;

import com.google.transit.realtime.GtfsRealtime;
import com.google.transit.realtime.GtfsRealtime.FeedEntity;
import com.google.transit.realtime.GtfsRealtime.FeedHeader;
import com.google.transit.realtime.GtfsRealtime.FeedMessage;
import java.util.stream.Stream;

/** Makes GTFS-Realtime messages. */
final class Buses {
    private Buses() {}

    /** At longitude -8.5 and latitude 41.25, with no time of its own. */
    static FeedEntity.Builder bus(String id) {
        FeedEntity.Builder entity = FeedEntity.newBuilder().setId(id);
        entity.getVehicleBuilder()
                .setPosition(
                        GtfsRealtime.Position.newBuilder().setLongitude(-8.5f).setLatitude(41.25f));
        return entity;
    }

    static FeedEntity.Builder bus(String id, long seconds) {
        FeedEntity.Builder entity = bus(id);
        entity.getVehicleBuilder().setTimestamp(seconds);
        return entity;
    }

    static FeedEntity.Builder lost(String id) {
        FeedEntity.Builder entity = bus(id);
        entity.getVehicleBuilder().clearPosition();
        return entity;
    }

    static byte[] snapshot(long seconds, FeedEntity.Builder... entities) {
        FeedMessage.Builder message = FeedMessage.newBuilder()
                .setHeader(FeedHeader.newBuilder().setGtfsRealtimeVersion("2.0").setTimestamp(seconds));
        Stream.of(entities).forEach(message::addEntity);
        return message.build().toByteArray();
    }
}
