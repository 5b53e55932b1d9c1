package dev.nearway.connectors.updates;

import dev.nearway.connectors.feeds.FeedEntry;
import dev.nearway.connectors.wire.Rejections;
import dev.nearway.connectors.wire.Topic;
import dev.nearway.engine.BadInputException;
import dev.nearway.engine.input.LocationResolver;
import dev.nearway.engine.input.QueryResolver;
import dev.nearway.engine.input.SharedNetwork;
import dev.nearway.engine.input.WeightResolver;
import dev.nearway.engine.model.Limits;
import dev.nearway.engine.model.Update;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Stretch;
import dev.nearway.engine.world.Target;
import dev.nearway.engine.world.Weights;
import dev.nearway.schemas.At;
import dev.nearway.schemas.Place;
import dev.nearway.schemas.Position;
import dev.nearway.schemas.Query;
import dev.nearway.schemas.Rejected;
import dev.nearway.schemas.Weight;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Makes updates of an input record, if it is usable. Whatever passes here cannot fail later. One per thread. */
public final class Resolver {
    private final LocationResolver locations;
    private final AtReader points;
    private final WeightResolver weights;
    private final QueryReader queries;

    /** Coordinates are snapped to a road within {@code maxSnap} metres. */
    public Resolver(SharedNetwork shared, double maxSnap) {
        locations = new LocationResolver(shared, maxSnap);
        points = new AtReader(locations, false);
        weights = new WeightResolver(shared);
        queries = new QueryReader(new QueryResolver(shared.network(), locations), points);
    }

    /**
     * One update, or for a weight one for each parallel edge. All have the same time.
     *
     * @param arrival the time of a record that states none
     * @throws BadInputException with the reason to reject the record
     */
    public List<Update> resolve(SpecificRecord record, long arrival) {
        if (record instanceof Position p) {
            long time = time(p.getTime(), arrival);
            return List.of(
                    p.getRemoved()
                            ? new Update.RemoveObject(time, Target.VEHICLES, p.getId())
                            : put(
                                    time,
                                    Target.VEHICLES,
                                    p.getId(),
                                    p.getAt(),
                                    p.getDirected(),
                                    p.getTags(),
                                    p.getAttributes(),
                                    null));
        }
        if (record instanceof Place p) {
            long time = time(p.getTime(), arrival);
            return List.of(
                    p.getRemoved()
                            ? new Update.RemoveObject(time, Target.PLACES, p.getId())
                            : put(
                                    time,
                                    Target.PLACES,
                                    p.getId(),
                                    p.getAt(),
                                    p.getDirected(),
                                    p.getTags(),
                                    p.getAttributes(),
                                    p.getExpires()));
        }
        if (record instanceof Weight weight) {
            return weigh(weight, time(weight.getTime(), arrival));
        }
        if (record instanceof Query query) {
            String id = Limits.text("id", query.getId());
            long time = time(query.getTime(), arrival);
            return List.of(
                    query.getRemoved()
                            ? new Update.RemoveQuery(time, id)
                            : new Update.PutQuery(
                                    time, id, queries.read(query), Limits.lifeEnd(query.getExpires(), time)));
        }
        throw new BadInputException("a " + Topic.of(record).recordType() + " record is output, not input");
    }

    /** Where a place or a query with this {@code at} would stand. */
    public Location location(At at, boolean directed) {
        return points.location(at, directed);
    }

    /** As {@link #resolve} for an entry of a file, which gives no updates if it is rejected. */
    public List<Update> resolveOrReject(FeedEntry entry, Consumer<Rejected> rejections) {
        if (entry.record() instanceof Rejected unreadable) {
            rejections.accept(unreadable);
            return List.of();
        }
        try {
            return resolve(entry.record(), 0);
        } catch (BadInputException e) {
            rejections.accept(Rejections.of(String.valueOf(e.getMessage()), entry.source(), entry.record()));
            return List.of();
        }
    }

    private Update put(
            long time,
            Target target,
            String id,
            @Nullable At at,
            boolean directed,
            List<String> tags,
            @Nullable Map<String, Double> attributes,
            @Nullable Long expires) {
        if (at == null) {
            throw new BadInputException("the record needs at, or removed:true");
        }
        return points.object(
                time,
                target,
                id,
                at,
                directed,
                () -> Limits.tags("tags", tags),
                Limits.attributes(attributes),
                Limits.lifeEnd(expires, time));
    }

    private List<Update> weigh(Weight weight, long time) {
        long expires = weight.getExpires() == null
                ? Update.OfWeight.NEVER
                : Limits.expiry(Limits.time("expires", weight.getExpires()), time);
        return stretches(weight).stream()
                .<Update>map(stretch -> new Update.OfWeight(time, stretch, cost(weight, stretch), expires))
                .toList();
    }

    private List<Stretch> stretches(Weight weight) {
        if (weight.getEdge() != null && weight.getFrom() == null && weight.getTo() == null) {
            return List.of(new Stretch(locations.edge(weight.getEdge()), Stretch.WHOLE));
        }
        if (weight.getEdge() != null || weight.getFrom() == null || weight.getTo() == null) {
            throw new BadInputException("a weight needs either edge, or from and to");
        }
        return weights.between(weight.getFrom(), weight.getTo());
    }

    private int cost(Weight weight, Stretch stretch) {
        if (weight.getCost() != null && weight.getSpeed() != null) {
            throw new BadInputException("a weight gives cost or speed, not both");
        }
        int cost = Update.OfWeight.AS_IN_MAP;
        if (weight.getCost() != null) {
            cost = weights.ofCost(weight.getCost());
        } else if (weight.getSpeed() != null) {
            cost = weights.ofSpeed(weight.getSpeed(), stretch);
        }
        return weight.getClosed() ? Weights.CLOSED : cost;
    }

    private static long time(@Nullable Long stated, long arrival) {
        return Limits.time("time", stated == null ? arrival : stated);
    }
}
