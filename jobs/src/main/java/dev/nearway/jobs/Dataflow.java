package dev.nearway.jobs;

import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.Update;
import dev.nearway.jobs.cells.CellsOperator;
import dev.nearway.jobs.changes.CellDelta;
import dev.nearway.jobs.codecs.RecordCodec;
import dev.nearway.jobs.codecs.UpdateCodec;
import dev.nearway.jobs.decode.FeedSource;
import dev.nearway.jobs.decode.InputSettings;
import dev.nearway.jobs.fleet.AdmitOperator;
import dev.nearway.jobs.fleet.FleetOperator;
import dev.nearway.jobs.locations.LocationsOperator;
import dev.nearway.jobs.network.CellKeys;
import dev.nearway.jobs.network.JobNetwork;
import dev.nearway.jobs.publish.PublishOperator;
import dev.nearway.jobs.search.AnswerCodec;
import dev.nearway.jobs.search.SearchOperator;
import dev.nearway.jobs.speeds.SpeedsOperator;
import dev.nearway.jobs.ticks.MaxLag;
import dev.nearway.jobs.track.QueryChange;
import dev.nearway.jobs.track.SpeedInput;
import dev.nearway.jobs.track.TrackOperator;
import dev.nearway.jobs.triage.Subject;
import dev.nearway.jobs.triage.TrackInput;
import dev.nearway.jobs.triage.TriageOperator;
import java.nio.file.Path;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.transformations.SideOutputTransformation;
import org.apache.flink.streaming.api.transformations.TwoInputTransformation;
import org.apache.flink.types.Either;
import org.jspecify.annotations.Nullable;

/**
 * The graph between the sources and the sinks.
 *
 * <pre>
 * decode ─ triage ─▶ track ─────────────▶ cells ══▶ search ──────────▶ publish ─▶ answers
 *            │       by id ├─▶ speeds ─▶  by cell   by cell ─▶ fleet ─▶ by query
 *            ▼             │   by edge      ║         ▲
 *         notices          └───▶ admit ─────╫─────────┘
 *                                           ╚══▶ locations, world
 * </pre>
 *
 * <p>The uids name the operators' state in checkpoints, and never change.
 *
 * @param answers results, splits, routes, assignments and coverage, each stamped with its tick
 * @param notices rejections, and measured speeds and locations, which are stamped too
 * @param deltas what the cells tell the searches
 */
public record Dataflow(
        DataStream<SpecificRecord> answers, DataStream<SpecificRecord> notices, DataStream<CellDelta> deltas) {
    /** What {@code decode} makes of a record: a rejection, or an update. */
    public static final TypeInformation<Either<SpecificRecord, Update>> DECODED =
            Types.EITHER(RecordCodec.TYPE, UpdateCodec.TYPE);

    /** The stage {@code decode} for a sorted feed, in place of the topics. */
    public static DataStream<Either<SpecificRecord, Update>> decode(
            Path sortedFeed, JobSettings settings, StreamExecutionEnvironment environment) {
        return environment
                .fromSource(
                        new FeedSource(sortedFeed, settings.input()),
                        WatermarkStrategy.noWatermarks(),
                        "decode",
                        DECODED)
                .setParallelism(1);
    }

    public static Dataflow from(DataStream<Either<SpecificRecord, Update>> decoded, JobSettings settings) {
        return from(decoded, settings, null, null);
    }

    /** @param fleetObstacle why assignments and coverage cannot be published, if they cannot */
    static Dataflow from(
            DataStream<Either<SpecificRecord, Update>> decoded,
            JobSettings settings,
            @Nullable MaxLag maxLag,
            @Nullable String fleetObstacle) {
        decoded.getExecutionEnvironment().configure(requirements());
        JobNetwork network = settings.input().network();
        boolean measuresSpeeds = settings.measuresSpeeds();
        boolean keepsTables = settings.search().index().needsCellTables();

        SingleOutputStreamOperator<TrackInput> updates = decoded.transform(
                        "triage", TrackInput.Encoding.TYPE, new TriageOperator())
                .uid("triage")
                .setParallelism(decoded.getParallelism());
        SingleOutputStreamOperator<CellDelta> tracked = updates.keyBy(TrackInput::subject, Subject.Encoding.TYPE)
                .transform(
                        "track",
                        CellDelta.Encoding.TYPE,
                        new TrackOperator(settings.input(), settings.caps(), measuresSpeeds))
                .uid("track")
                .setDescription("By id: the newest record at each tick, expiry, hand-over between cells");
        SingleOutputStreamOperator<CellDelta> speeds = tracked.getSideOutput(TrackOperator.SPEED_INPUT)
                .keyBy(SpeedInput::block, Types.INT)
                .transform(
                        "speeds",
                        CellDelta.Encoding.TYPE,
                        new SpeedsOperator(network, settings.input().ticks(), measuresSpeeds))
                .uid("speeds")
                .setDescription(
                        measuresSpeeds
                                ? "By edge: the fleet's speeds, below the weights"
                                : "Idle without --fleet-speeds")
                .setParallelism(measuresSpeeds ? tracked.getParallelism() : 1);
        DataStream<CellDelta> deltas = (measuresSpeeds ? tracked.union(speeds) : tracked)
                .keyBy(CellDelta::cell, Types.INT)
                .transform("cells", CellDelta.Encoding.TYPE, new CellsOperator(network, keepsTables))
                .uid("cells")
                .setDescription(keepsTables ? "By cell: its objects and its S-GRID tables" : "By cell: its objects");
        SingleOutputStreamOperator<QueryChange> queries = tracked.getSideOutput(TrackOperator.QUERIES)
                .keyBy(change -> FleetOperator.KEY, Types.INT)
                .transform("admit", QueryChange.Encoding.TYPE, new AdmitOperator(network, fleetObstacle))
                .uid("admit")
                .setDescription("All queries: a pool's target and size")
                .setParallelism(1);
        DataStream<SpecificRecord> answers = answer(
                queries.keyBy(QueryChange::cell, Types.INT),
                deltas,
                new SearchOperator(network, settings.search(), settings.input().ticks(), maxLag),
                settings.input());
        DataStream<SpecificRecord> locations = LocationsOperator.addTo(deltas, network, settings.publishesLocations());
        DataStream<SpecificRecord> rejected = updates.getSideOutput(TriageOperator.REJECTED)
                .union(tracked.getSideOutput(TriageOperator.REJECTED), queries.getSideOutput(TriageOperator.REJECTED));
        DataStream<SpecificRecord> notices = settings.publishesLocations() ? rejected.union(locations) : rejected;
        return new Dataflow(
                answers,
                measuresSpeeds ? notices.union(speeds.getSideOutput(SpeedsOperator.PUBLISHED)) : notices,
                deltas);
    }

    private static DataStream<SpecificRecord> answer(
            KeyedStream<QueryChange, Integer> queries,
            DataStream<CellDelta> deltas,
            SearchOperator search,
            InputSettings input) {
        DataStream<Answer> found = search(queries, deltas.broadcast(), search);
        DataStream<Answer> assigned = new DataStream<>(
                        found.getExecutionEnvironment(),
                        new SideOutputTransformation<>(found.getTransformation(), SearchOperator.POOLED))
                .keyBy(answer -> FleetOperator.KEY, Types.INT)
                .transform("fleet", AnswerCodec.TYPE, new FleetOperator(input.network()))
                .uid("fleet")
                .setDescription("All pools: who gets which object")
                .setParallelism(1);
        return found.union(assigned)
                .keyBy(Answer::query, Types.STRING)
                .transform("publish", RecordCodec.TYPE, new PublishOperator(input.network(), input.ticks()))
                .uid("publish")
                .setDescription("By query: the last answer, sequence numbers, ESP and OSP");
    }

    /** The DataStream API joins a keyed stream to a broadcast one only for functions that have broadcast state. */
    private static DataStream<Answer> search(
            KeyedStream<QueryChange, Integer> queries, DataStream<CellDelta> deltas, SearchOperator operator) {
        var environment = queries.getExecutionEnvironment();
        var search = new TwoInputTransformation<>(
                queries.getTransformation(),
                deltas.getTransformation(),
                "search",
                operator,
                AnswerCodec.TYPE,
                environment.getParallelism(),
                false);
        search.setStateKeySelectors(queries.getKeySelector(), null);
        search.setStateKeyType(Types.INT);
        search.setUid("search");
        search.setDescription("By cell: its queries, answered on a copy of all cells");
        environment.addOperator(search);
        return new DataStream<>(environment, search);
    }

    private static Configuration requirements() {
        return new Configuration()
                .set(PipelineOptions.MAX_PARALLELISM, CellKeys.KEY_GROUPS)
                .set(PipelineOptions.GENERIC_TYPES, false)
                // No operator changes a value that it has been given or has sent on.
                .set(PipelineOptions.OBJECT_REUSE, true)
                // A sink's committer tells a restored transaction from a fresh one only if it is chained to its writer.
                .set(PipelineOptions.OPERATOR_CHAINING, true)
                .set(CheckpointingOptions.ENABLE_UNALIGNED, false);
    }
}
