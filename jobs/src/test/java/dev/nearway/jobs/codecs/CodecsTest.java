package dev.nearway.jobs.codecs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearway.connectors.answers.AnswerRecords;
import dev.nearway.connectors.updates.Resolver;
import dev.nearway.connectors.wire.JsonLines;
import dev.nearway.engine.matching.Fix;
import dev.nearway.engine.model.Answer;
import dev.nearway.engine.model.AnswerType;
import dev.nearway.engine.model.Details;
import dev.nearway.engine.model.Include;
import dev.nearway.engine.model.PoolTerms;
import dev.nearway.engine.model.Reporting;
import dev.nearway.engine.model.StandingQuery;
import dev.nearway.engine.model.Update;
import dev.nearway.engine.network.Location;
import dev.nearway.engine.network.Point;
import dev.nearway.engine.network.Stretch;
import dev.nearway.engine.search.Neighbor;
import dev.nearway.engine.search.Neighbors;
import dev.nearway.engine.search.Question;
import dev.nearway.engine.sgrid.CellTables;
import dev.nearway.engine.world.Attributes;
import dev.nearway.engine.world.Tags;
import dev.nearway.engine.world.Target;
import dev.nearway.engine.world.Weights;
import dev.nearway.jobs.Avenue;
import dev.nearway.jobs.CellChange;
import dev.nearway.jobs.Presence;
import dev.nearway.jobs.changes.CellDelta;
import dev.nearway.jobs.search.AnswerCodec;
import dev.nearway.jobs.track.QueryChange;
import dev.nearway.jobs.triage.Subject;
import dev.nearway.jobs.triage.TrackInput;
import dev.nearway.schemas.Rejected;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.junit.jupiter.api.Test;

class CodecsTest {
    /** Longer than {@code writeUTF} takes, and not all in one plane. */
    private static final String ODD_TEXT = "táxi 🚕\0".repeat(10_000);

    private static final Presence PRESENCE = new Presence(Location.onEdge(0, 1 / 3.0, true), Tags.of("xl", "é"));

    @Test
    void updatesSurvive() throws IOException {
        Resolver resolver = new Resolver(Avenue.SHARED, 100);
        String query = """
                {"type":"query","id":"q","target":"PLACES","direction":"TO_QUERY","at":{"edge":"e3","fraction":0.1},\
                "k":7,"radius":9,"anyOf":["a","b"],"allOf":["c"],"ordered":false,"costTolerance":2,"paths":true}""";

        assertSurvive(
                UpdateCodec.INSTANCE,
                new Update.PutObject(
                        -1, Target.VEHICLES, "táxi 🚕\0", PRESENCE.location(), PRESENCE.tags(), new Fix(-1, 2, 3, 4)),
                new Update.PutObject(1, Target.PLACES, "p", Location.atVertex(0), Tags.NONE),
                new Update.PutObject(
                        1,
                        Target.PLACES,
                        "p",
                        Location.atVertex(0),
                        Tags.NONE,
                        Attributes.of(Map.of("a", 1, "b", -0.5)),
                        9,
                        null),
                resolver.resolve(
                                JsonLines.read(
                                        ("{'type':'query','id':'q','target':'PLACES','k':2,'vehicle':'v','noneOf':['x'],'ids':['a','b'],'except':['b'],"
                                                        + "'where':{'b':{'min':1},'a':{'max':2}},'expires':7,'margin':1.5,'include':['tags']}")
                                                .replace('\'', '"')),
                                3)
                        .get(0),
                new Update.RemoveObject(1, Target.PLACES, "p"),
                new Update.OfWeight(2, new Stretch(3, Stretch.WHOLE), Weights.CLOSED, Update.OfWeight.NEVER),
                resolver.resolve(JsonLines.read(query), 3).get(0),
                new Update.PutQuery(4, "q", new StandingQuery.Following("v", Question.nearest(1, Target.VEHICLES))),
                new Update.RemoveQuery(5, "q"));
    }

    /** The compiler sees to it that every kind is written, and this that it is read from a record and from state. */
    @Test
    void everyKindOfQueryIsReadAndSurvives() throws IOException {
        Resolver resolver = new Resolver(Avenue.SHARED, 100);
        StandingQuery[] queries = Stream.of(
                        "'at':{'vertex':'v1'}",
                        "'vehicle':'v'",
                        "'route':['e1','e2']",
                        "'vehicle':'v','pool':'p','priority':-3,'switchCost':60",
                        "'over':{'anyOf':['a'],'noneOf':['b'],'where':{'c':{'min':1}},'except':['d']},'radius':9",
                        "'over':{},'of':'v','ordered':false",
                        "'vehicle':'v','via':[{'vertex':'v1'},{'vertex':'v4'}]")
                .map(fields -> ("{'type':'query','id':'q','target':'PLACES','k':2," + fields + "}").replace('\'', '"'))
                .map(line -> ((Update.PutQuery)
                                resolver.resolve(JsonLines.read(line), 0).get(0))
                        .query())
                .toArray(StandingQuery[]::new);

        assertThat(Stream.of(queries).<Class<?>>map(Object::getClass))
                .containsExactlyInAnyOrderElementsOf(
                        kindsOf(StandingQuery.class).distinct().toList());
        assertSurvive(QueryCodec.INSTANCE, queries);
    }

    private static Stream<Class<?>> kindsOf(Class<?> type) {
        return type.isSealed()
                ? Stream.of(type.getPermittedSubclasses()).flatMap(CodecsTest::kindsOf)
                : Stream.of(type);
    }

    @Test
    void aCodecThatHasMovedIsStoredUnderItsFirstName() throws IOException {
        DataOutputSerializer out = new DataOutputSerializer(64);
        new CodecSerializer<>(new Subject.Encoding()).snapshotConfiguration().writeSnapshot(out);

        assertThat(new DataInputDeserializer(out.getCopyOfBuffer()).readUTF())
                .isEqualTo("dev.nearway.jobs.track.SubjectCodec");
    }

    @Test
    void whatPassesBetweenOperatorsSurvives() throws IOException {
        CellDelta changes = CellChange.pack(
                new CellChange.Move(1, Target.PLACES, "p", PRESENCE),
                new CellChange.Move(2, Target.VEHICLES, "v", null),
                new CellChange.HandOver(3, Target.VEHICLES, "v"),
                new CellChange.Reweigh(4, 5, 6));
        Neighbors neighbors = new Neighbors(new String[] {"a", "b"}, new long[] {0, 1L << 40});

        assertSurvive(new Subject.Encoding(), new Subject(Subject.Kind.QUERY, ODD_TEXT));
        assertSurvive(
                new CellDelta.Encoding(),
                changes,
                CellDelta.of(
                        3,
                        new CellTables(
                                7,
                                new CellTables.Rows(new int[] {4}, new int[] {-1, 2}),
                                new CellTables.Rows(new int[0], new int[0]))));
        assertSurvive(
                new QueryChange.Encoding(),
                new QueryChange(1, "q", Avenue.queryAt(2), false),
                new QueryChange(1, "q", null, true));
        assertSurvive(
                new AnswerCodec(),
                new Answer.Nearest(
                        "q",
                        true,
                        new Reporting(false, 5, true).withMargin(0).including(Include.values()),
                        neighbors,
                        List.of(new int[0], new int[] {3}),
                        List.of(
                                new Details(null, null, null, null, null),
                                new Details(
                                        Location.atVertex(1),
                                        2.5,
                                        List.of(new Point(1, 2)),
                                        Tags.of("xl"),
                                        Attributes.of(Map.of("seats", 7)))),
                        true),
                new Answer.Assigned("q", new Neighbor(ODD_TEXT, 7)),
                Answer.Nearest.listing("q", false, Reporting.DEFAULT, Neighbors.NONE),
                // The first two ids have the same hash.
                Answer.Nearest.listing(
                        "q",
                        false,
                        Reporting.DEFAULT,
                        new Neighbors(new String[] {"Aa", "BB", "táxi 🚕".repeat(25)}, new long[] {1, 2, 3})),
                new Answer.Assigned("q", null),
                new Answer.Gaps("q", true, 3, List.of("a", ODD_TEXT)),
                new Answer.Candidates(
                        "q",
                        true,
                        new PoolTerms("p", -5, 9),
                        Target.PLACES,
                        new Neighbors(new String[] {"a"}, new long[] {4})),
                new Answer.Ended("q", Set.of(AnswerType.ROUTE, AnswerType.ASSIGNMENT)));
        assertSurvive(
                new TrackInput.Encoding(),
                new TrackInput.Single(new Update.RemoveQuery(5, "q")),
                new TrackInput.Batch(359, changes.changes()));
        assertSurvive(
                RecordCodec.INSTANCE,
                AnswerRecords.removal(AnswerType.RESULT, "q", 9),
                new Rejected("why", "where", ODD_TEXT, "q"));
    }

    @Test
    void aSnapshotRestoresItsOwnCodecAndNoOther() throws IOException {
        var subjects = new CodecSerializer<>(new Subject.Encoding());
        TypeSerializerSnapshot<Subject> stored = reread(subjects);
        TypeSerializerSnapshot<Subject> other = reread(new CodecSerializer<>(QueryCodec.INSTANCE));

        assertThat(stored.restoreSerializer()).isEqualTo(subjects);
        assertThat(subjects.snapshotConfiguration()
                        .resolveSchemaCompatibility(stored)
                        .isCompatibleAsIs())
                .isTrue();
        assertThat(subjects.snapshotConfiguration()
                        .resolveSchemaCompatibility(other)
                        .isIncompatible())
                .isTrue();
    }

    @Test
    void stateOfANewerFormatIsRefused() {
        assertThatThrownBy(() -> new CodecSerializer.Snapshot<>()
                        .readSnapshot(
                                Codec.VERSION + 1,
                                new DataInputDeserializer(),
                                getClass().getClassLoader()))
                .isInstanceOf(SuppressRestartsException.class)
                .cause()
                .hasMessageContaining("from a newer Nearway");
    }

    @Test
    void valuesOfAnEarlierFormatAreMigratedAndKeysAreTakenAsTheyAre() throws IOException {
        assertThat(withEarlierFormat(QueryCodec.INSTANCE).isCompatibleAfterMigration())
                .isTrue();
        assertThat(withEarlierFormat(new Subject.Encoding()).isCompatibleAsIs()).isTrue();
    }

    private <T> TypeSerializerSchemaCompatibility<T> withEarlierFormat(Codec<T> codec) throws IOException {
        TypeSerializerSnapshot<T> today = new CodecSerializer<>(codec).snapshotConfiguration();
        DataOutputSerializer out = new DataOutputSerializer(64);
        today.writeSnapshot(out);
        TypeSerializerSnapshot<T> earlier = new CodecSerializer.Snapshot<>();
        earlier.readSnapshot(
                Codec.VERSION - 1,
                new DataInputDeserializer(out.getCopyOfBuffer()),
                getClass().getClassLoader());
        return today.resolveSchemaCompatibility(earlier);
    }

    private <T> TypeSerializerSnapshot<T> reread(CodecSerializer<?> serializer) throws IOException {
        DataOutputSerializer out = new DataOutputSerializer(64);
        TypeSerializerSnapshot.writeVersionedSnapshot(out, serializer.snapshotConfiguration());
        return TypeSerializerSnapshot.readVersionedSnapshot(
                new DataInputDeserializer(out.getCopyOfBuffer()), getClass().getClassLoader());
    }

    /** One after another in one buffer, so that a codec must read exactly what it wrote. */
    @SafeVarargs
    private static <T> void assertSurvive(Codec<T> codec, T... values) throws IOException {
        DataOutputSerializer out = new DataOutputSerializer(64);
        for (T value : values) {
            codec.write(value, out);
        }
        DataInputDeserializer in = new DataInputDeserializer(out.getCopyOfBuffer());
        for (T value : values) {
            assertThat(codec.read(in, Codec.VERSION)).usingRecursiveComparison().isEqualTo(value);
        }
        assertThat(in.available()).isZero();
    }
}
