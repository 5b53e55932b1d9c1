package dev.nearway.jobs.codecs;

import static java.util.Objects.requireNonNull;

import dev.nearway.engine.model.Include;
import dev.nearway.engine.model.PlaceFilter;
import dev.nearway.engine.model.PoolTerms;
import dev.nearway.engine.model.Reporting;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.network.Direction;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.routes.QueryRoute;
import dev.nearway.engine.routes.RoutePoint;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.world.Bounds;
import dev.nearway.engine.world.ObjectFilter;
import dev.nearway.engine.world.TagFilter;
import dev.nearway.engine.world.Tags;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/** A query's kind is told by which of a point, a vehicle, a route, places and a pool it has. */
public final class QueryCodec implements Codec<StandingQuery> {
    public static final QueryCodec INSTANCE = new QueryCodec();
    public static final CodecType<StandingQuery> TYPE = new CodecType<>(StandingQuery.class, INSTANCE);

    // The flags of a reporting.
    private static final int PATHS = 1;
    private static final int MARGIN = 2;
    private static final int FIRST_INCLUDE = 4;

    @Override
    public void write(StandingQuery query, DataOutputView out) throws IOException {
        Question question = query.question();
        Fields.writeTarget(question.target(), out);
        out.writeByte(question.direction().ordinal());
        out.writeInt(question.k());
        out.writeLong(question.radius());
        writeTagFilter(question.filter(), out);
        writeObjectFilter(question.objectFilter(), out);
        query.accept(new KindWriter(out));
        writeReporting(query.reporting(), out);
        Fields.writeOptional(
                query instanceof StandingQuery.Pooled pooled ? pooled.terms() : null, out, QueryCodec::writeTerms);
    }

    private record KindWriter(DataOutputView out) implements StandingQuery.Visitor<IOException> {
        @Override
        public void visit(StandingQuery.Fixed query) throws IOException {
            write(query.at(), null, null);
        }

        @Override
        public void visit(StandingQuery.Following query) throws IOException {
            write(null, query.vehicle(), null);
        }

        @Override
        public void visit(StandingQuery.Route query) throws IOException {
            write(null, null, query.route());
        }

        @Override
        public void visit(StandingQuery.Trip query) throws IOException {
            write(null, query.vehicle(), query.route());
        }

        @Override
        public void visit(StandingQuery.Pooled query) throws IOException {
            query.query().accept(this);
        }

        @Override
        public void visit(StandingQuery.Coverage query) throws IOException {
            write(query.over(), null);
        }

        @Override
        public void visit(StandingQuery.Reverse query) throws IOException {
            write(query.over(), query.of());
        }

        private void write(PlaceFilter over, @Nullable String of) throws IOException {
            write(null, null, null);
            writeTagFilter(over.tags(), out);
            writeObjectFilter(over.objects(), out);
            Fields.writeOptional(of, out, Fields::writeString);
        }

        private void write(@Nullable Location at, @Nullable String vehicle, @Nullable QueryRoute route)
                throws IOException {
            Fields.writeOptional(at, out, Fields::writeLocation);
            Fields.writeOptional(vehicle, out, Fields::writeString);
            Fields.writeOptional(route, out, QueryCodec::writeRoute);
        }
    }

    @Override
    public StandingQuery read(DataInputView in, int version) throws IOException {
        Question question = new Question(
                Fields.readTarget(in),
                Direction.values()[in.readByte()],
                in.readInt(),
                in.readLong(),
                readTagFilter(in, version),
                version < 4 ? ObjectFilter.ANY : readObjectFilter(in));
        StandingQuery query = readKind(question, in, version);
        PoolTerms terms = version < 5 ? null : Fields.readOptional(in, QueryCodec::readTerms);
        return terms == null ? query : new StandingQuery.Pooled(query, terms);
    }

    private static StandingQuery readKind(Question question, DataInputView in, int version) throws IOException {
        Location at = Fields.readOptional(in, Fields::readLocation);
        String vehicle = Fields.readOptional(in, Fields::readString);
        QueryRoute route = Fields.readOptional(in, QueryCodec::readRoute);
        if (at == null && vehicle == null && route == null) {
            PlaceFilter over = new PlaceFilter(readTagFilter(in, version), readObjectFilter(in));
            String of = Fields.readOptional(in, Fields::readString);
            Reporting reporting = readReporting(in);
            return of == null
                    ? new StandingQuery.Coverage(over, question)
                    : new StandingQuery.Reverse(over, of, question, reporting);
        }
        Reporting reporting = readReporting(in);
        if (route != null) {
            return vehicle == null
                    ? new StandingQuery.Route(route, question, reporting)
                    : new StandingQuery.Trip(vehicle, route, question, reporting);
        }
        return vehicle == null
                ? new StandingQuery.Fixed(requireNonNull(at), question, reporting)
                : new StandingQuery.Following(vehicle, question, reporting);
    }

    public static void writeTerms(PoolTerms terms, DataOutputView out) throws IOException {
        Fields.writeString(terms.pool(), out);
        out.writeLong(terms.priority());
        out.writeLong(terms.switchCost());
    }

    public static PoolTerms readTerms(DataInputView in) throws IOException {
        return new PoolTerms(Fields.readString(in), in.readLong(), in.readLong());
    }

    private static void writeTagFilter(TagFilter filter, DataOutputView out) throws IOException {
        Fields.writeTags(filter.anyOf(), out);
        Fields.writeTags(filter.allOf(), out);
        Fields.writeTags(filter.noneOf(), out);
    }

    private static TagFilter readTagFilter(DataInputView in, int version) throws IOException {
        return new TagFilter(Fields.readTags(in), Fields.readTags(in), version < 4 ? Tags.NONE : Fields.readTags(in));
    }

    private static void writeObjectFilter(ObjectFilter filter, DataOutputView out) throws IOException {
        Fields.writeList(List.copyOf(filter.ids()), out, Fields::writeString);
        Fields.writeList(List.copyOf(filter.excepted()), out, Fields::writeString);
        Bounds bounds = filter.bounds();
        out.writeInt(bounds.size());
        for (int i = 0; i < bounds.size(); i++) {
            Fields.writeString(bounds.name(i), out);
            out.writeDouble(bounds.min(i));
            out.writeDouble(bounds.max(i));
        }
    }

    private static ObjectFilter readObjectFilter(DataInputView in) throws IOException {
        ObjectFilter filter = ObjectFilter.ANY
                .only(Fields.readList(in, Fields::readString))
                .except(Fields.readList(in, Fields::readString));
        for (int left = in.readInt(); left > 0; left--) {
            filter = filter.where(Fields.readString(in), in.readDouble(), in.readDouble());
        }
        return filter;
    }

    private static void writeRoute(QueryRoute route, DataOutputView out) throws IOException {
        Fields.writeInts(route.edges(), out);
        Fields.writeList(route.via(), out, Fields::writeLocation);
        out.writeBoolean(route.directed());
        out.writeInt(route.progress().leg());
        out.writeDouble(route.progress().fraction());
    }

    private static QueryRoute readRoute(DataInputView in) throws IOException {
        return new QueryRoute(
                Fields.readInts(in),
                Fields.readList(in, Fields::readLocation),
                in.readBoolean(),
                new RoutePoint(in.readInt(), in.readDouble()));
    }

    public static void writeReporting(Reporting reporting, DataOutputView out) throws IOException {
        out.writeBoolean(reporting.ordered());
        out.writeLong(reporting.costTolerance());
        int flags = (reporting.paths() ? PATHS : 0) | (reporting.margin() == Reporting.NO_MARGIN ? 0 : MARGIN);
        for (Include included : reporting.include()) {
            flags |= FIRST_INCLUDE << included.ordinal();
        }
        out.writeByte(flags);
        if ((flags & MARGIN) != 0) {
            out.writeLong(reporting.margin());
        }
    }

    public static Reporting readReporting(DataInputView in) throws IOException {
        boolean ordered = in.readBoolean();
        long costTolerance = in.readLong();
        int flags = in.readByte();
        Set<Include> include = flags < FIRST_INCLUDE
                ? Set.of()
                : Stream.of(Include.values())
                        .filter(each -> (flags & FIRST_INCLUDE << each.ordinal()) != 0)
                        .collect(Collectors.toSet());
        return new Reporting(
                ordered,
                costTolerance,
                (flags & PATHS) != 0,
                (flags & MARGIN) == 0 ? Reporting.NO_MARGIN : in.readLong(),
                include);
    }
}
