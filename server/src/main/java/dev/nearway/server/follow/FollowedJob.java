package dev.nearway.server.follow;

import dev.nearway.connectors.kafka.WorldSettings;
import dev.nearway.connectors.updates.Resolver;
import dev.nearway.engine.input.SharedNetwork;
import dev.nearway.engine.network.Network;
import dev.nearway.server.http.ConcurrencyLimit;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;

/** All that the routes may do with the job, each within its limit. Any thread may use it. */
@SuppressWarnings("try") // A permit only has to be held.
public final class FollowedJob {
    private static final int MOST_READS = 256;
    private static final int MOST_HEAVY_READS = 16;
    private static final int MOST_WRITES = 256;

    private final SharedNetwork shared;
    private final FollowedWorld world;
    private final NewestAnswers answers;
    private final Inputs inputs;

    private final ConcurrencyLimit reads = new ConcurrencyLimit(MOST_READS, "questions");
    private final ConcurrencyLimit heavyReads = new ConcurrencyLimit(MOST_HEAVY_READS, "heavy questions");
    private final ConcurrencyLimit writes = new ConcurrencyLimit(MOST_WRITES, "writes");

    /** Heavy work gets half of the copies, so that some are always left for the rest. */
    private final Semaphore heavyTurns;

    /** The input topics. */
    public interface Inputs {
        /** Returns once they are delivered. */
        void send(List<? extends SpecificRecord> records) throws IOException;
    }

    /** What may have to wait for its turn. */
    public interface Work<T> {
        T run() throws InterruptedException;
    }

    public FollowedJob(SharedNetwork shared, FollowedWorld world, NewestAnswers answers, Inputs inputs) {
        this.shared = shared;
        this.world = world;
        this.answers = answers;
        this.inputs = inputs;
        heavyTurns = new Semaphore(Math.max(1, world.copies() / 2), true);
    }

    public SharedNetwork shared() {
        return shared;
    }

    public Network network() {
        return shared.network();
    }

    public FollowedWorld world() {
        return world;
    }

    public NewestAnswers answers() {
        return answers;
    }

    public WorldSettings settings() {
        return world.settings()
                .orElseThrow(
                        () -> new ServiceUnavailableResponse(world.whyNotReady().orElse("the server is starting")));
    }

    /** Reads records as the job does. For one thread. */
    public Resolver newResolver() {
        return new Resolver(shared, settings().maxSnap());
    }

    /** Lends a copy of the world at the newest tick, which must not be kept. */
    public <T> T read(Function<WorldPool.Copy, T> reader) throws InterruptedException {
        try (ConcurrencyLimit.Permit permit = reads.enter()) {
            return world.pool().read(reader);
        }
    }

    /** @param isHeavy whether it may take more than some milliseconds, and so has to take turns with its like */
    public <T> T run(boolean isHeavy, Work<T> work) throws InterruptedException {
        if (!isHeavy) {
            return work.run();
        }
        try (ConcurrencyLimit.Permit permit = heavyReads.enter()) {
            heavyTurns.acquire();
            try {
                return work.run();
            } finally {
                heavyTurns.release();
            }
        }
    }

    /** Returns once Kafka has them. */
    public void send(List<? extends SpecificRecord> records) {
        if (world.isKafkaAway()) {
            throw new ServiceUnavailableResponse(
                    "nothing was written: " + world.whyNotReady().orElse("Kafka was away"));
        }
        try (ConcurrencyLimit.Permit permit = writes.enter()) {
            inputs.send(records);
        } catch (IOException problem) {
            throw new ServiceUnavailableResponse(String.valueOf(problem.getMessage()));
        }
    }
}
