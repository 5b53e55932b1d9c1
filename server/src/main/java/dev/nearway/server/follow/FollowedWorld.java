package dev.nearway.server.follow;

import static java.util.Objects.requireNonNull;

import dev.nearway.connectors.kafka.WorldReader;
import dev.nearway.connectors.kafka.WorldSettings;
import dev.nearway.connectors.kafka.WorldWriter;
import dev.nearway.engine.input.SharedNetwork;
import io.javalin.http.ServiceUnavailableResponse;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The job's world, as the topic tells it. A job that resumes from a checkpoint closes ticks again, so its world is built
 * up aside, and shown once it has reached the tick that readers already had. Only another job turns time back.
 */
public final class FollowedWorld implements WorldReader.Listener {
    private static final Logger LOG = LoggerFactory.getLogger(FollowedWorld.class);

    private final SharedNetwork shared;
    private final int copies;
    private final Consumer<String> onOtherNetwork;

    /** Without a pool if it is on another network. */
    private @Nullable Edition newest;

    private volatile @Nullable Edition shown;
    private volatile @Nullable String whyNotReady = "the server has yet to read the job's world";
    private volatile boolean isKafkaAway;

    private record Edition(
            long job, WorldSettings settings, @Nullable WorldPool pool) {
        long tick() {
            return requireNonNull(pool).publishedTick();
        }
    }

    /** @param onOtherNetwork is told, again and again, if the job's network is not this one */
    public FollowedWorld(SharedNetwork shared, int copies, Consumer<String> onOtherNetwork) {
        this.shared = shared;
        this.copies = copies;
        this.onOtherNetwork = onOtherNetwork;
    }

    @Override
    public void onWhole(long job, WorldSettings settings, long tick, byte[] world) {
        boolean isOwn = settings.network().equals(shared.network().fingerprint());
        newest = new Edition(job, settings, isOwn ? new WorldPool(shared, settings, copies) : null);
        onChanges(tick, world);
    }

    @Override
    public void onChanges(long tick, byte[] changes) {
        WorldPool pool = requireNonNull(newest).pool;
        if (pool != null) {
            pool.append(tick, changes);
        }
    }

    @Override
    public void onCaughtUp() {
        Edition next = requireNonNull(newest);
        if (next.pool == null) {
            String refusal = "the job runs on network " + next.settings.network() + ", and --network is "
                    + shared.network().fingerprint()
                    + ": give the job's file, with its --profile, --metric and --time-zone";
            onWaiting(refusal);
            onOtherNetwork.accept(refusal);
            return;
        }
        next.pool.publish();
        Edition before = shown;
        if (before != null && before.job != next.job) {
            LOG.warn("A job has started anew on these topics. Answers come from its world now, whatever its time.");
        }
        if (before == null || before.job != next.job || next.tick() >= before.tick()) {
            shown = next;
        }
        isKafkaAway = false;
        whyNotReady = null;
    }

    @Override
    public void onWaiting(String cause) {
        isKafkaAway = false;
        whyNotReady = cause;
    }

    @Override
    public void onOutage(String cause) {
        if (!isKafkaAway) {
            LOG.warn("Answers stay at their last tick, and writes fail: {}", cause);
        }
        whyNotReady = cause;
        isKafkaAway = true;
    }

    /** Why the server has not caught up with the job, if it has not. */
    public Optional<String> whyNotReady() {
        return Optional.ofNullable(whyNotReady);
    }

    boolean isKafkaAway() {
        return isKafkaAway;
    }

    int copies() {
        return copies;
    }

    public Optional<WorldSettings> settings() {
        return Optional.ofNullable(shown).map(Edition::settings);
    }

    /** Tells the job from any that ran on these topics before it. */
    public Optional<String> job() {
        return Optional.ofNullable(shown).map(edition -> HexFormat.of().toHexDigits(edition.job));
    }

    public Optional<Long> tick() {
        return Optional.ofNullable(shown).map(Edition::tick).filter(tick -> tick != WorldWriter.NO_TICK);
    }

    WorldPool pool() {
        Edition edition = shown;
        if (edition == null || edition.tick() == WorldWriter.NO_TICK) {
            throw new ServiceUnavailableResponse(whyNotReady().orElse("the job has closed no tick yet"));
        }
        return requireNonNull(edition.pool);
    }
}
