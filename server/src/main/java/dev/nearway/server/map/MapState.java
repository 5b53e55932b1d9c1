package dev.nearway.server.map;

import dev.nearway.connectors.updates.Locations;
import dev.nearway.connectors.updates.Resolver;
import dev.nearway.connectors.wire.RecordTimes;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.input.SharedNetwork;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.model.Update;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Network;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.world.ObjectTable;
import dev.nearway.engine.world.Target;
import dev.nearway.engine.world.World;
import dev.nearway.schemas.Assignment;
import dev.nearway.schemas.Coverage;
import dev.nearway.schemas.Query;
import dev.nearway.schemas.Result;
import dev.nearway.schemas.Route;
import dev.nearway.schemas.Split;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * What all pages show. Every change is stamped with the current <em>edition</em>, and a browser asks for what has changed
 * since the last edition that it saw. So its backlog is one number, however slow it is, and it is sent only the newest
 * state of each thing.
 */
final class MapState {
    /** The edition that a new browser has seen. */
    static final long UNSEEN = 0;

    /** For the splits of further queries, the feed has no place on the map. */
    private static final int MOST_ORIGINS = 10_000;

    /** Output waits for a checkpoint, which a job that has just started may take this long to complete. */
    static final int MOST_UNLOCATED_SECONDS = 60;

    private final Network network;
    private final Plane plane;
    private final Resolver resolver;
    private final JobClock clock;
    private final Duration vehicleTtl;

    private final Markers vehicles;
    private final Markers places;
    private final Congestion congestion;
    private final FleetAnswers fleet;
    private final SplitFeed splits = new SplitFeed();
    private final Rates rates = new Rates();

    /** By query, oldest first: where it stands now. */
    private final Map<String, Supplier<Optional<Location>>> origins = new LinkedHashMap<>();

    private long edition = UNSEEN + 1;

    private boolean drawsLocations;

    /** The seconds with positions that have passed since the last location. */
    private int unlocatedSeconds;

    MapState(SharedNetwork shared, Plane plane, JobClock clock, MapSettings settings) {
        this.plane = plane;
        this.clock = clock;
        network = shared.network();
        resolver = new Resolver(shared, settings.maxSnap());
        vehicleTtl = settings.vehicleTtl();
        vehicles = new Markers(network, plane);
        places = new Markers(network, plane);
        congestion = new Congestion(network);
        fleet = new FleetAnswers(plane);
    }

    /** From now on, vehicles and places stand where the job says, and their own records are only counted. */
    synchronized void drawLocations() {
        drawsLocations = true;
    }

    synchronized void onRecord(SpecificRecord record) {
        Topic topic = Topic.of(record);
        rates.count(topic);
        if (record instanceof dev.nearway.schemas.Location location) {
            locate(location);
        } else if (drawsLocations && (topic == Topic.POSITIONS || topic == Topic.PLACES)) {
            Optional.ofNullable(RecordTimes.get(record)).ifPresent(clock::admit);
        } else if (topic.isInput()) {
            resolve(record).stream()
                    .filter(update -> clock.admit(update.time()))
                    .forEach(this::apply);
        } else if (record instanceof Result result) {
            rates.noteLag(clock.now() - result.getTime());
        } else if (record instanceof Route route) {
            rates.noteLag(clock.now() - route.getTime());
        } else if (record instanceof Assignment assignment) {
            fleet.put(assignment, edition);
        } else if (record instanceof Coverage coverage) {
            fleet.put(coverage, edition);
        } else if (record instanceof Split split) {
            Optional<Location> origin =
                    origins.getOrDefault(split.getQuery(), Optional::empty).get();
            splits.add(split, origin.map(plane::spot).orElse(null), edition);
        }
    }

    private void locate(dev.nearway.schemas.Location record) {
        unlocatedSeconds = 0;
        try {
            apply(Locations.update(record, network));
        } catch (BadInputException ofAnEarlierMap) {
            // The job has replaced it further on.
        }
    }

    private List<Update> resolve(SpecificRecord record) {
        if (record instanceof Query query && query.getVia() != null) {
            // Only its origin matters here, and via points would take a search.
            record = Query.newBuilder(query).setVia(null).build();
        }
        try {
            return resolver.resolve(record, clock.now());
        } catch (BadInputException rejectedByTheJob) {
            return List.of();
        }
    }

    private void apply(Update update) {
        if (update instanceof Update.OfObject object) {
            (object.target() == Target.VEHICLES ? vehicles : places).put(object, edition);
        } else if (update instanceof Update.OfWeight weight) {
            congestion.put(weight, clock.now(), edition);
        } else if (update instanceof Update.OfQuery query) {
            fleet.put(query, edition);
            noteOrigin(
                    query.id(),
                    query instanceof Update.PutQuery put ? put.query().unpooled() : null);
        }
    }

    private void noteOrigin(String id, @Nullable StandingQuery query) {
        origins.remove(id);
        if (query instanceof StandingQuery.WithVehicle moving) {
            String vehicle = moving.vehicle();
            origins.put(id, () -> vehicles.location(vehicle));
        } else if (query instanceof StandingQuery.Fixed fixed) {
            origins.put(id, () -> Optional.of(fixed.at()));
        }
        if (origins.size() > MOST_ORIGINS) {
            origins.remove(origins.keySet().iterator().next());
        }
    }

    synchronized void endSecond() {
        long now = clock.now();
        vehicles.expire(vehicle -> vehicle.time() < now - vehicleTtl.toMillis(), edition);
        places.expire(place -> place.expires() < now, edition);
        congestion.expire(now, edition);
        fleet.expire(now, edition);
        rates.endSecond();
        if (drawsLocations && rates.read().positions() > 0) {
            unlocatedSeconds++;
        }
    }

    /** True once, when positions have long been coming and no location has. */
    synchronized boolean hasJustLostLocations() {
        boolean isLost = unlocatedSeconds >= MOST_UNLOCATED_SECONDS;
        unlocatedSeconds = isLost ? Integer.MIN_VALUE : unlocatedSeconds;
        return isLost;
    }

    synchronized Changes since(long seen) {
        return new Changes(
                edition++,
                vehicles.since(seen),
                places.since(seen),
                congestion.since(seen),
                fleet.since(seen),
                splits.since(seen),
                rates.read());
    }

    /** A copy of the weights, and of the places that the filters admit. */
    synchronized World places(Filters filters) {
        Query anywhere = filters.filtered()
                .setId("layer")
                .setTarget(dev.nearway.schemas.Target.PLACES)
                .setVehicle("any")
                .setK(1)
                .build();
        Question question =
                ((Update.PutQuery) resolver.resolve(anywhere, 0).get(0)).query().question();
        World world = new World(network);
        congestion.copyTo(world, clock.now());
        ObjectTable table = world.objects(Target.PLACES);
        places.records().forEach(place -> {
            table.put(place.id(), place.location(), place.tags(), place.attributes());
            if (!question.admits(table, table.slotOf(place.id()))) {
                table.remove(place.id());
            }
        });
        return world;
    }

    /** @param edition what the browser has seen once it has these */
    record Changes(
            long edition,
            Markers.Changes vehicles,
            Markers.Changes places,
            int[] traffic,
            FleetAnswers.@Nullable Picture fleet,
            List<SplitFeed.Event> splits,
            Rates.Reading rates) {}
}
